using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>What the actors of one node share. Each part is thread-safe.</summary>
internal sealed class NodeServices
{
    public NodeServices(NodeSettings settings, JournalDatabase database, ILogger log)
    {
        Settings = settings;
        Database = database;
        Journal = new JournalReader(database);
        Log = log;
        Time = new SteadyTime(settings.Time, log, SteadyTime.TimeAsleepOnLinux);
        Clock = new NodeClock(Time);
        Live = new LiveSymbols(Listings, Clock, servesFile: settings.Recording is not null);
        Health = new JournalHealth(database, log);
        LossDetector = new LossDetector(log, Metrics);
        Heads = Journal.IsShared ? new HeadChecks(Journal) : null;
        Feeds = new RecordFeeds(this);
        Simulated = new SimulatedInputs(
            settings.Recording, settings.Crowd, settings.Rules, () => Metrics.MissedRecordedOrders.Inc());
    }

    public NodeSettings Settings { get; }

    public JournalDatabase Database { get; }

    public JournalReader Journal { get; }

    public ILogger Log { get; }

    public SimulatedInputs Simulated { get; }

    public SteadyTime Time { get; }

    public NodeClock Clock { get; }

    public WakeSchedule WakeSchedule { get; } = new();

    public ListedSymbols Listings { get; } = new();

    public LiveSymbols Live { get; }

    public RecordFeeds Feeds { get; }

    public JournalHealth Health { get; }

    public NodeMetrics Metrics { get; } = new();

    public LossDetector LossDetector { get; }

    public SnapshotsInFlight Snapshots { get; } = new();

    public NodeRemovals NodeRemovals { get; } = new();

    /// <summary>
    /// Null on SQLite, where a file lock lets in one process, and no standby can take the database's place.
    /// </summary>
    public IHeadChecks? Heads { get; init; }

    public ActorSystem? System { get; set; }

    /// <summary>The shard region. Until it has started, what is sent to it is lost like any other message.</summary>
    public IActorRef Symbols { get; set; } = ActorRefs.Nobody;

    /// <summary>Starts the symbols if they are not running, and has them run what is due.</summary>
    public void Wake(IEnumerable<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            Symbols.Tell(new ToSymbol { Symbol = symbol.Name, CatchUp = new() }, ActorRefs.NoSender);
        }
    }

    public void TellEveryNode(string actorName, object message, IActorRef sender)
    {
        foreach (var actor in OnEveryNode(actorName))
        {
            actor.Tell(message, sender);
        }
    }

    /// <summary>The actor of that name on each node that can be reached.</summary>
    public IEnumerable<ActorSelection> OnEveryNode(string actorName)
    {
        if (System is not { } system)
        {
            return [];
        }

        var state = Akka.Cluster.Cluster.Get(system).State;
        return state.Members
            .Where(member => member.Status != MemberStatus.Down && !state.Unreachable.Contains(member))
            .Select(member => system.ActorSelection(new RootActorPath(member.Address) / "user" / actorName));
    }
}
