using Akka.Actor;
using Akka.TestKit;
using Microsoft.Extensions.Logging.Abstractions;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>What a test can switch off, to show that the schedules notice.</summary>
internal enum Safeguard
{
    Takeover,
    HeadCheck,
}

/// <summary>
/// One seed: real symbol actors on two nodes that both believe they own every symbol, under clients and faults.
/// </summary>
internal sealed class Schedule
{
    private const int FaultySteps = 900;
    private const int MostSteps = 6000;
    private const int ResendEvery = 25;

    private readonly Random _random;
    private readonly ActorSystem _system;
    private readonly Stepper _stepper;
    private readonly Network _network;
    private readonly SimulatedDatabase _database;
    private readonly List<(NodeServices Services, IActorRef Shard)> _nodes = [];
    private readonly List<Client> _clients = [];
    private readonly Dictionary<string, int> _owners = [];
    private readonly Promises _promises = new();
    private readonly bool _goesBack;

    public Schedule(int seed, ActorSystem system, Safeguard? without)
    {
        _random = new Random(seed);
        _system = system;
        _stepper = system.Settings.Setup.Get<Stepper>().Value;
        _network = new Network(_random, (ExtendedActorSystem)system);
        _database = _stepper.Database = new SimulatedDatabase(
            _network, confirmsAnyHead: without == Safeguard.HeadCheck);
        _goesBack = seed % 3 == 0;
        var settings = new NodeSettings(VenueRules.Default, ClockPlan.Live)
        {
            Time = new Wall(At("10:00")),
            WritesTakeovers = without != Safeguard.Takeover,
        };
        _nodes.Add(StartNode(settings));
        _nodes.Add(StartNode(settings));
    }

    /// <summary>Gives each promise that was broken.</summary>
    public List<string> Play()
    {
        _network.IsFaulty = false;
        Finish(Client.Sending(Promises.Book, 90, [[ListAt20]]), Client.Sending(Acme, 91, [[Promises.ListUnderlying]]));
        Finish(Client.Sending(Promises.Call, 92, [[Promises.ListCall]]));
        var listings = _database.Length;

        _network.IsFaulty = true;
        _clients.AddRange(_promises.Clients(() => _network.Step));
        for (var step = 0; step < FaultySteps; step++)
        {
            Disturb(listings);
            Step();
        }

        _network.IsFaulty = false;
        Finish();
        Finish(_promises.LastReads());
        _nodes.ForEach(node => _system.Stop(node.Shard));
        _stepper.Settle();

        // The scheduler keeps even a cancelled timer until it is due, and looks at every one at each step.
        ((TestScheduler)_system.Scheduler).Advance(TimeSpan.FromDays(2));
        return [.. _promises.Broken(_database), .. Stalls(), .. FalseAlarms()];
    }

    private (NodeServices, IActorRef) StartNode(NodeSettings settings)
    {
        var parts = new NodeServices(settings, new SqliteJournal("unused.db", JournalAccess.Read), NullLogger.Instance)
        {
            Heads = _database,
            Symbols = _network.AddressOf(
                (request, series) => Route((ToSymbol)request, (answer, _) => series.Tell(answer))),
        };
        var shard = _system.ActorOf(Props.Create<SimulatedShard>(parts, _stepper).WithDispatcher(Stepper.Dispatcher));
        var identified = shard.Ask<ActorIdentity>(new Identify(null), Timeout.InfiniteTimeSpan);
        _stepper.RunUntil(() => identified.IsCompleted && ((RepointableActorRef)shard).IsStarted);
        return (parts, shard);
    }

    // Now and then a request reaches the node that has been replaced, as it would from that node's own sockets.
    private void Route(ToSymbol request, Action<object, IActorRef> answer)
    {
        var owner = _owners.GetValueOrDefault(request.Symbol);
        _nodes[_network.Has(Fault.SentToOldOwner) ? 1 - owner : owner].Shard.Tell(request, _network.AddressOf(answer));
    }

    private void Disturb(int listings)
    {
        if (_network.Fails(0.03))
        {
            var symbol = _random.GetItems([Promises.Book, Acme, Promises.Call], 1)[0].Name;
            _owners[symbol] = 1 - _owners.GetValueOrDefault(symbol);
        }

        if (_network.Fails(0.006))
        {
            _nodes[_random.Next(2)].Shard.Tell(
                _random.Next(2) == 0 ? new SimulatedShard.Kill() : new SymbolActor.StopAfterWrite());
        }

        if (_goesBack && _network.Fails(0.006))
        {
            _database.GoBack(Math.Min(_random.Next(1, 8), _database.Length - listings));
        }

        _stepper.Settle();
    }

    private void Finish(params Client[] more)
    {
        _clients.AddRange(more);
        while (_network.Step < MostSteps && !_clients.TrueForAll(client => client.IsDone))
        {
            Step();
        }
    }

    private void Step()
    {
        var now = Announced("10:00");
        now.Setting.Now.Nanoseconds += _network.Step * 1_000_000L;
        _nodes.ForEach(node => node.Services.Clock.Hear(now));
        foreach (var client in _clients)
        {
            if (client.RequestDue(_network.Step, ResendEvery) is var (request, answer))
            {
                _network.Send(() => Route(request, (message, _) => answer(message)));
            }
        }

        ((TestScheduler)_system.Scheduler).Advance(TimeSpan.FromMilliseconds(10));
        _stepper.Settle();
        foreach (var arrive in _network.Advance())
        {
            arrive();
            _stepper.Settle();
        }
    }

    private IEnumerable<string> Stalls() =>
        _clients.TrueForAll(client => client.IsDone)
            ? []
            : ["stalled: a client got no answer after the faults had ended"];

    private IEnumerable<string> FalseAlarms() =>
        _database.Lost.Count == 0 && _nodes.Exists(node => node.Services.Metrics.LostRecords.Value > 0)
            ? ["false alarm: a loss was reported, and nothing was lost"]
            : [];
}
