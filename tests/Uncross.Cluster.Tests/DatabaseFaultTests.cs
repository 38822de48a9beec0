using Akka.Actor;
using Npgsql;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>A real node on a real PostgreSQL, which loses records, connections or its standby.</summary>
public sealed class DatabaseFaultTests : IAsyncLifetime
{
    private const string EndEveryConnection =
        "SELECT pg_terminate_backend(pid, "
        + "10000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()";

    private static readonly NodeSettings Settings = new(VenueRules.Default, ClockPlan.Simulated(At("10:00"), 0));

    private readonly List<(Node Node, JournalDatabase Database)> _started = [];
    private LogLines Log { get; } = new();

    [PostgresFact]
    public async Task A_node_goes_on_from_what_a_database_that_went_back_has_and_says_what_was_lost()
    {
        var url = Postgres.NewDatabase();
        var (node, database) = await StartAsync(url);
        await SubmitAsync(node, ListAt20);
        await SubmitAsync(node, Order("kept"));
        await SubmitAsync(node, Order("lost", qty: 200));
        await node.Venue.SubmitAsync([new(new Symbol("GONE"), ListAt20)], null, default);
        await using var follower = node.Venue.FollowAsync(Acme, 3, default).GetAsyncEnumerator();
        Assert.True(await follower.MoveNextAsync());
        var seq = follower.Current.Commit.LastSeq;

        Execute(url, $"""
            DELETE FROM journal
            WHERE ordering >= (SELECT max(ordering) FROM journal WHERE persistence_id = 'symbol-ACME');
            COMMIT; {EndEveryConnection}
            """);

        // Nobody asks the symbol anything.
        await Wait.UntilAsync("the loss to be logged", () => Log.With("records 3 to 3 of ACME").Count > 0);
        Assert.Matches($"^Critical: .* its events {seq} to {seq}", Log.With("records 3 to 3 of ACME")[0]);
        await Assert.ThrowsAsync<JournalWentBackException>(
            () => follower.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
        await Wait.UntilAsync("the lost listing to go", () => node.Venue.Listings.All.SequenceEqual([Acme]));
        await SubmitAsync(node, Order("after", qty: 400));
        Assert.Equal(500, await BidAsync(node));
        database.AssertHolds();
    }

    [PostgresFact]
    public async Task A_node_that_has_been_replaced_gives_no_stale_book_or_clock_and_loses_no_order()
    {
        // Two clusters of one on one journal, each sure that it owns everything.
        var url = Postgres.NewDatabase();
        var (old, database) = await StartAsync(url, JournalAccess.WriteShared);
        await SubmitAsync(old, ListAt20, Order("b1"));
        var (successor, _) = await StartAsync(url, JournalAccess.WriteShared);

        await SubmitAsync(successor, Order("b2"));
        Assert.Equal(200, await BidAsync(old));
        await SubmitAsync(old, Order("b3"));
        Assert.Equal(300, await BidAsync(successor));
        await successor.Venue.SetClockAsync(null, TimeOfDay.At(11, 0), null, default);
        Assert.Equal(TimeOfDay.At(11, 0), (await SubmitAsync(old, Order("b4")))[0].Event.Stamp.Time);
        await successor.Venue.SetClockAsync(null, TimeOfDay.At(12, 0), null, default);
        Assert.Equal(At("12:00"), (await old.Venue.FreshClockAsync(default)).Now);
        Assert.Empty(Log.With("LOST"));
        database.AssertHolds();
    }

    [PostgresFact]
    public async Task A_commit_that_no_standby_has_is_neither_acknowledged_nor_read_even_if_its_wait_is_cancelled()
    {
        using var server = new OwnPostgres();
        var (node, database) = await StartAsync(server.Url);
        await SubmitAsync(node, ListAt20);
        server.Set("synchronous_standby_names", "absent");
        await Wait.UntilAsync("commits to wait", () => CancelWaits() > 0);

        using (var connection = database.Connect())
        {
            var commit = Task.Run(() => connection.Execute("UPDATE clock_heartbeat SET version = version"));
            await Wait.UntilAsync("the commit to end", () => CancelWaits() >= 0 && commit.IsCompleted);
            Assert.Contains("standby", Assert.Throws<IOException>(connection.Close).Message, StringComparison.Ordinal);
        }

        // Straight to the symbol, past the node's own refusal, and sent again until it is answered.
        var order = new ToSymbol { Symbol = Acme.Name, Submit = Batch(1, 1, null, Order("b1")) };
        var sender = new RetryingSender(node.Services.Symbols, ActorRefs.Nobody, new NodeRemovals(), node.Stopped);
        var answer = sender.AskAsync<Answers>(order, default);
        var read = Task.Run(() => node.Services.Journal.Of(Acme));
        await Wait.UntilAsync(
            "the symbol to stop", () => CancelWaits() >= 0 && Log.With("Stopped ACME").Count > 0 && read.IsCompleted);
        await Assert.ThrowsAsync<JournalException>(() => read);
        await Wait.UntilAsync("the node to be unready", () => node.WhyNotReady is not null);
        Assert.Equal(
            true, server.Scalar("SELECT max(sequence_number) > 1 FROM journal WHERE persistence_id = 'symbol-ACME'"));
        Assert.False(answer.IsCompleted);

        server.Set("synchronous_standby_names", "");
        await answer.WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(100, await BidAsync(node));

        long CancelWaits() =>
            (long)server.Scalar(
                "SELECT count(pg_cancel_backend(pid)) FROM pg_stat_activity WHERE wait_event = 'SyncRep'")!;
    }

    [PostgresFact]
    public async Task A_writer_that_froze_in_mid_commit_does_not_hold_up_its_successor()
    {
        var url = Postgres.NewDatabase();
        var (node, database) = await StartAsync(url);
        await SubmitAsync(node, ListAt20);
        using var frozen = database.Connect();
        frozen.Execute(
            """
            BEGIN;
            INSERT INTO journal (persistence_id, sequence_number, created, deleted, message)
            SELECT persistence_id, 2, 0, false, substr(message, length(message) - 31)
            FROM journal WHERE persistence_id = 'symbol-ACME'
            """);

        await SubmitAsync(node, Order("b1"));

        Assert.ThrowsAny<NpgsqlException>(() => frozen.Execute("COMMIT"));
        database.AssertHolds();
    }

    [PostgresFact]
    public async Task A_lone_node_stops_once_another_writer_has_its_lock()
    {
        var url = Postgres.NewDatabase();
        var (node, _) = await StartAsync(url);
        using var other = Postgres.Connect(url);

        // It queues for the lock first, so that it gets it the moment that the node's session ends.
        var locking = Task.Run(() => other.Execute($"SELECT pg_advisory_lock({WriterLock.Key})"));
        const string Holders =
            "pg_locks JOIN pg_database ON oid = database WHERE locktype = 'advisory' AND datname = current_database()";
        await Wait.UntilAsync(
            "the other writer to queue", () => Execute(url, $"SELECT count(*) FROM {Holders} AND NOT granted") is 1L);
        Execute(url, $"SELECT pg_terminate_backend(pid) FROM {Holders} AND granted");
        await locking;

        await Wait.UntilAsync("the node to stop", () => node.Stopped.IsCancellationRequested);
        Assert.IsType<WriterReplacedException>(node.Failure);
    }

    [PostgresFact]
    public async Task Recovery_passes_over_a_damaged_snapshot_and_says_so_but_waits_out_a_failed_load()
    {
        var url = Postgres.NewDatabase();
        var (node, _) = await StartAsync(url);
        await SubmitAsync(node, [ListAt20, .. Enumerable.Range(0, 2000).Select(number => Order($"b{number}"))]);
        await Wait.UntilAsync("a snapshot", () => node.Services.Journal.SnapshotNumbers("symbol-ACME").Count > 0);

        // A replay from the start would now meet a damaged record.
        Execute(
            url,
            "UPDATE journal SET manifest = 'hidden' WHERE persistence_id = 'symbol-ACME'; "
            + "ALTER TABLE snapshot RENAME TO away");
        node.Services.WakeSchedule.TellAll(new SymbolActor.StopAfterWrite());
        await Wait.UntilAsync("a load to fail", () => Log.With("Stopped ACME").Count > 0);
        Execute(url, "ALTER TABLE away RENAME TO snapshot");
        Assert.Equal(200_000, await BidAsync(node));
        Assert.All(
            Log.With("Stopped ACME"),
            line => Assert.Contains("\"snapshot\" does not exist", line, StringComparison.Ordinal));

        Execute(url, "UPDATE journal SET manifest = 'record/1'; UPDATE snapshot SET snapshot = substr(snapshot, 2)");
        node.Services.WakeSchedule.TellAll(new SymbolActor.StopAfterWrite());
        Assert.Equal(200_000, await BidAsync(node));
        Assert.Contains(
            "does not match its hash", Log.With("Passed over a snapshot of ACME")[0], StringComparison.Ordinal);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        foreach (var (node, database) in _started)
        {
            await node.DisposeAsync();
            database.Dispose();
        }
    }

    private static object? Execute(string url, string sql)
    {
        using var connection = Postgres.Connect(url);
        return connection.Scalar(sql);
    }

    private static Task<Outcome> SubmitAsync(Node node, params Command[] commands)
    {
        var key = $"{Guid.NewGuid()}";
        return RetryAsync(() =>
            node.Venue.SubmitAsync([.. commands.Select(command => new AddressedCommand(Acme, command))], key, default));
    }

    private static async Task<long> BidAsync(Node node) =>
        (await RetryAsync(() => node.Venue.DepthAsync(Acme, 1, default))).Bids[0].Qty;

    private static async Task<T> RetryAsync<T>(Func<Task<T>> ask)
    {
        Task<T> answer = null!;
        await Wait.UntilAsync(
            "an answer",
            async () => await Record.ExceptionAsync(() => answer = ask()) is not VenueUnavailableException);
        return await answer;
    }

    private async Task<(Node Node, JournalDatabase Database)> StartAsync(
        string url, JournalAccess access = JournalAccess.WriteAlone)
    {
        var database = JournalDatabase.Open(url, access);
        _started.Add((await ReadyNodeAsync(database, Settings, Log), database));
        return _started[^1];
    }
}
