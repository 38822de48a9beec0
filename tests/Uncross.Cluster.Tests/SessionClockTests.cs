using Akka.Actor;
using Microsoft.Extensions.Logging.Abstractions;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>The records pass a gate, and the heartbeat goes to a real SQLite file.</summary>
public sealed class SessionClockTests : Akka.TestKit.Xunit2.TestKit, IHeadChecks
{
    private static readonly TimeSpan AMoment = TimeSpan.FromMilliseconds(100);

    private readonly Scratch _scratch = new();
    private readonly Wall _wall = new(At("10:00"));
    private readonly JournalDatabase _database;
    private readonly NodeServices _node;
    private volatile bool _isReplaced;

    public SessionClockTests()
        : base(GatedJournal.SystemSetup())
    {
        _database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        _node = NewNode();
    }

    private Gate Gate => Sys.Settings.Setup.Get<Gate>().Value;

    [Fact]
    public async Task A_move_is_neither_announced_nor_answered_before_it_is_stored()
    {
        var clock = await StartedAsync();
        clock.Tell(new ChangeClock { MoveTo = At("15:49") }, TestActor);
        var write = await Gate.NextAsync();
        await ExpectNoMsgAsync(AMoment);
        Assert.Equal(At("10:00"), _node.Clock.Read()!.Now);

        write.Fate.SetResult(Fate.Stored);

        Assert.Equal(At("15:49"), (Moment)(await ExpectMsgAsync<Announcement>()).Setting.Now);
    }

    [Theory]
    [InlineData(Fate.Rejected, "10:00")]
    [InlineData(Fate.Failed, "10:00")]
    [InlineData(Fate.StoredThenFailed, "15:49")]
    public async Task A_write_that_goes_wrong_gets_no_answer_and_the_next_life_has_what_was_stored(
        Fate fate, string time)
    {
        var clock = await StartedAsync();
        await WatchAsync(clock);
        clock.Tell(new ChangeClock { MoveTo = At("15:49") }, TestActor);
        await Gate.PassAsync(fate);
        await ExpectTerminatedAsync(clock);

        Assert.Equal(At(time), (Moment)(await ReadAsync(await StartedAsync())).Setting.Now);
    }

    [Fact]
    public async Task A_running_clock_adds_no_record_and_each_successor_goes_on_from_its_heartbeat()
    {
        var clock = await StartedAsync();
        for (var seconds = 10; seconds <= 40; seconds += 10)
        {
            _wall.Pass(10);
            var due = At("10:00") with { Time = TimeOfDay.At(10, 0, seconds) };
            await Wait.UntilAsync(
                "a heartbeat", () => _node.Journal.Heartbeat() is { } heartbeat && heartbeat.Setting.Now == due);
        }

        Assert.Equal(1, (await ReadAsync(clock)).Version);

        // The first successor dies as soon as it has taken over.
        await clock.GracefulStop(TimeSpan.FromMinutes(1));
        clock = Start(_node);
        await WatchAsync(clock);
        await Gate.PassAsync(Fate.StoredThenFailed);
        await ExpectTerminatedAsync(clock);
        var announced = await ReadAsync(await StartedAsync());

        Assert.Equal((At("10:00:40"), ClockVersion.Of(2, 3)), ((Moment)announced.Setting.Now, announced.Version));
        Assert.Empty(announced.Outages);
    }

    [Fact]
    public async Task A_successor_says_nothing_until_its_takeover_is_stored_and_then_the_old_clock_stops()
    {
        var old = await StartedAsync();
        await WatchAsync(old);
        var other = NewNode();
        other.Clock.Hear(await ReadAsync(old));
        Start(other).Tell(new ChangeClock(), TestActor);
        var takeover = await Gate.NextAsync();
        await ExpectNoMsgAsync(AMoment);
        Assert.True(takeover.Record.IsTakeover);

        takeover.Fate.SetResult(Fate.Stored);
        Assert.Equal(ClockVersion.Of(1, 2), (await ExpectMsgAsync<Announcement>()).Version);

        // Its heartbeat is refused.
        _wall.Pass(2);
        await Wait.UntilAsync(
            "the successor's heartbeat", () => _node.Journal.Heartbeat()?.Version == ClockVersion.Of(1, 2));
        _wall.Pass(2);
        await ExpectTerminatedAsync(old);
    }

    [Fact]
    public async Task A_clock_that_has_been_replaced_gives_neither_the_time_nor_the_listings()
    {
        var clock = await StartedAsync();
        await WatchAsync(clock);
        _isReplaced = true;

        clock.Tell(new ChangeClock(), TestActor);
        clock.Tell(new ReadListings(), TestActor);

        await ExpectTerminatedAsync(clock);
    }

    [Fact]
    public async Task A_node_that_has_heard_a_lost_term_is_given_a_later_one()
    {
        var clock = await StartedAsync();

        clock.Tell(new Census { Version = ClockVersion.Of(7, 90) }, TestActor);

        Assert.Equal(8, (await Gate.PassAsync()).Entry.Clock.Term);
        Assert.Equal(ClockVersion.Of(8, 2), (await ReadAsync(clock)).Version);
    }

    [Fact]
    public async Task A_system_clock_that_jumps_to_next_year_does_not_move_the_venue()
    {
        var clock = await StartedAsync();

        _wall.Jump(TimeSpan.FromDays(365));
        _wall.Pass(5);

        Assert.Equal(At("10:00:05"), (Moment)(await ReadAsync(clock)).Setting.Now);
    }

    Task<bool> IHeadChecks.IsLastAsync(StreamHead head) => Task.FromResult(!_isReplaced);

    long IHeadChecks.LastClockRecord() => throw new NotSupportedException("Only a symbol asks.");

    protected override void AfterAll()
    {
        base.AfterAll();
        Shutdown();
        _database.Dispose();
        _scratch.Dispose();
    }

    private static Task<Announcement> ReadAsync(IActorRef clock) =>
        clock.Ask<Announcement>(new ChangeClock(), TimeSpan.FromMinutes(1));

    private NodeServices NewNode() =>
        new(
            new NodeSettings(VenueRules.Default, ClockPlan.Simulated(At("10:00"), 1)) { Time = _wall },
            _database,
            NullLogger.Instance)
        {
            Heads = this,
        };

    private IActorRef Start(NodeServices node) => Sys.ActorOf(Props.Create(() => new SessionClock(node)));

    // Its first record starts the venue, or takes the clock over.
    private async Task<IActorRef> StartedAsync()
    {
        var clock = Start(_node);
        await Gate.PassAsync();
        await ReadAsync(clock);
        return clock;
    }
}
