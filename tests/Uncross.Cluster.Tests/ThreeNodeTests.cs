using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging.Abstractions;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>Three nodes in this process, over real sockets with mutual TLS. scripts/chaos kills real ones.</summary>
public sealed class ThreeNodeTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly int[] _ports = [Loopback.FreePort(), Loopback.FreePort(), Loopback.FreePort()];
    private readonly List<Node> _nodes = [];
    private JournalDatabase? _database;

    [PostgresFact]
    public async Task One_scenario_gives_the_same_events_on_one_node_and_on_three()
    {
        var lines = RandomDay.Lines(seed: 7, commands: 120).Where(line => line.Command is not Refuse).ToList();
        using var alone = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var clock = ClockPlan.Simulated(Moment.StartOf(lines[0].Date), 0);
        await using (var node = await ReadyNodeAsync(alone, new NodeSettings(VenueRules.Default, clock)))
        {
            await PlayAsync([node], lines);
        }

        await StartAsync(clock);
        await PlayAsync(_nodes, lines);

        Assert.True(_nodes.Count(node => node.Services.WakeSchedule.Running().Count > 0) > 1);
        Assert.Equal(alone.Events(), _database!.Events());
        _database!.AssertHolds();
    }

    [PostgresFact]
    public async Task The_clocks_node_leaves_under_load_and_no_command_key_or_event_is_lost()
    {
        await StartAsync(ClockPlan.Simulated(At("10:00"), 0));
        var leaver = _nodes.Single(node => node.Members().Any(member => member is { IsSelf: true, HasClock: true }));
        var stayer = _nodes.First(node => node != leaver).Venue;
        var symbols = Enumerable.Range(0, 30).Select(number => new Symbol($"S{number}")).ToList();
        await stayer.SubmitAsync([.. symbols.Select(symbol => new AddressedCommand(symbol, ListAt20))], null, default);
        var moved = leaver.Services.WakeSchedule.Running()[0];
        var first = await leaver.Venue.SubmitAsync([new(moved, Order("keyed"))], "key", default);
        await using var feed = stayer.FollowAsync(moved, 1, default).GetAsyncEnumerator();
        Assert.True(await feed.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));

        var (leaving, rounds) = (leaver.LeaveAsync(), 0);
        for (var isOver = false; !isOver; rounds++)
        {
            isOver = leaving.IsCompleted;
            var orders = symbols.ConvertAll(symbol => new AddressedCommand(symbol, Order($"o{rounds}")));
            Assert.Equal(symbols.Count, (await stayer.SubmitAsync([.. orders], null, default)).Count);
        }

        Assert.Equal(first, await stayer.SubmitAsync([new(moved, Order("keyed"))], "key", default));
        Assert.Equal(rounds + 1, (await stayer.DepthAsync(moved, 1, default)).Bids[0].Orders);
        Assert.Equal(At("16:30"), (await stayer.SetClockAsync(null, TimeOfDay.At(16, 30), null, default)).Now);
        for (var number = 2; number <= stayer.Journal.Of(moved).Length; number++)
        {
            Assert.True(await feed.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.Equal(number, feed.Current.Number);
        }

        _database!.AssertHolds();
    }

    [PostgresFact]
    public async Task A_lock_out_holds_on_every_node_and_in_new_listings_after_the_clocks_node_has_left()
    {
        await StartAsync(ClockPlan.Simulated(At("10:00"), 0));
        var leaver = _nodes.Single(node => node.Members().Any(member => member is { IsSelf: true, HasClock: true }));
        var stayers = _nodes.Where(node => node != leaver).Select(node => node.Venue).ToList();
        var symbols = Enumerable.Range(0, 20).Select(number => new Symbol($"S{number}")).ToList();
        var listings = symbols.ConvertAll(symbol => new AddressedCommand(symbol, ListAt20));
        await stayers[0].SubmitAsync(listings[..10], null, default);

        var racing = stayers[0].SubmitAsync(listings[10..15], null, default);
        await leaver.Venue.SubmitAsync([new(null, new CancelAll("FIRM1") { LockOut = true })], null, default);
        await racing;
        await leaver.LeaveAsync();
        await stayers[1].SubmitAsync(listings[15..], null, default);

        foreach (var venue in stayers)
        {
            var orders = symbols.ConvertAll(symbol => new AddressedCommand(symbol, Order("o")));
            var answers = await venue.SubmitAsync(orders, null, default);
            Assert.Equal(
                symbols.Select(_ => RejectReason.LockedOut),
                answers.Select(answer => Assert.IsType<Rejected>(answer.Event.Event).Reason));
        }

        _database!.AssertHolds();
    }

    [PostgresFact]
    public async Task A_node_whose_certificate_is_from_another_authority_cannot_join()
    {
        _database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        _nodes.Add(await ReadyNodeAsync(_database, Settings(0, ClockPlan.Live)));
        var stranger = Settings(1, ClockPlan.Live);
        _nodes.Add(await Node.StartAsync(
            stranger with { Tls = stranger.Tls! with { Own = Certificates("other").Own } },
            _database,
            NullLoggerFactory.Instance));
        _nodes.Add(
            await Node.StartAsync(
                Settings(0, ClockPlan.Live) with { Port = 0, Tls = null }, _database, NullLoggerFactory.Instance));

        // One that starts later, with the right certificate, shows that there was time to join.
        _nodes.Add(await ReadyNodeAsync(_database, Settings(2, ClockPlan.Live)));
        Assert.Equal(
            [_ports[0], _ports[2]],
            _nodes[0].Members()
                .Select(member => member.Address.Port!.Value)
                .OrderBy(port => Array.IndexOf(_ports, port)));
        Assert.All(_nodes[1..3], node => Assert.Empty(node.Members()));
    }

    [PostgresFact]
    public async Task A_node_that_has_become_a_cluster_of_its_own_stops_once_the_database_shows_it_outnumbered()
    {
        _database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        _nodes.Add(await ReadyNodeAsync(_database, Settings(0, ClockPlan.Live)));
        using MembershipLock second = new((PostgresJournal)_database), third = new((PostgresJournal)_database);

        await Wait.UntilAsync("the node to stop", () =>
        {
            second.Hold();
            third.Hold();
            return _nodes[0].Stopped.IsCancellationRequested;
        });
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(_nodes.Select(node => node.DisposeAsync().AsTask()));

    public void Dispose()
    {
        _database?.Dispose();
        _scratch.Dispose();
    }

    private static async Task PlayAsync(List<Node> nodes, List<ScenarioLine> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            var venue = nodes[index % nodes.Count].Venue;
            await venue.SetClockAsync(line.Date, line.Time, null, default);
            await venue.SubmitAsync([new(line.Symbol, line.Command)], null, default);
        }

        await nodes[0].Venue.SetClockAsync(null, TimeOfDay.LastInstant, null, default);
    }

    private async Task StartAsync(ClockPlan clock)
    {
        _database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        _nodes.AddRange(await Task.WhenAll(Enumerable.Range(0, 3).Select(index => Settings(index, clock)).ToList()
            .Select(settings => ReadyNodeAsync(_database, settings))));
        await Wait.UntilAsync(
            "all to know all",
            () => _nodes.TrueForAll(node => node.Members().Count(member => member.Status == "Up") == 3));
    }

    // Nobody dies here, so a starved machine must not make it look as if someone had.
    private NodeSettings Settings(int index, ClockPlan clock) => new(VenueRules.Default, clock)
    {
        Port = _ports[index],
        Seeds = [.. _ports.Select(port => $"127.0.0.1:{port}")],
        Tls = Certificates("ours"),
        Failover = new() { AcceptablePause = TimeSpan.FromMinutes(1) },
    };

    private NodeCertificates Certificates(string authority)
    {
        var folder = _scratch.PathOf(authority);
        var path = Checkout.PathOf("scripts/certificates");
        var start = new ProcessStartInfo(path, [folder, "node"]) { RedirectStandardOutput = true };
        using var script = Process.Start(start)!;
        script.WaitForExit();
        Assert.Equal(0, script.ExitCode);
        return new(
            X509Certificate2.CreateFromPemFile($"{folder}/node.crt", $"{folder}/node.key"),
            X509CertificateLoader.LoadCertificateFromFile($"{folder}/authority.crt"));
    }
}
