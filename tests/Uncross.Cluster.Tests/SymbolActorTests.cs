using Akka.Actor;
using Akka.TestKit;
using Microsoft.Extensions.Logging.Abstractions;
using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class SymbolActorTests : Akka.TestKit.Xunit2.TestKit
{
    private static readonly TimeSpan AMoment = TimeSpan.FromMilliseconds(100);

    private readonly NodeServices _node = new(
        new NodeSettings(VenueRules.Default, ClockPlan.Live) { Time = new Wall(At("10:00")) },
        new SqliteJournal("unused.db", JournalAccess.Read),
        NullLogger.Instance);

    public SymbolActorTests()
        : base(GatedJournal.SystemSetup()) => _node.Clock.Hear(Announced("10:00"));

    private Gate Gate => Sys.Settings.Setup.Get<Gate>().Value;

    [Fact]
    public async Task Nothing_leaves_before_its_record_is_stored_and_what_piles_up_is_one_record()
    {
        var acme = await ListedAsync();
        acme.Tell(new Follow(), TestActor);
        await ExpectMsgAsync<Stored>(stored => stored.Number == 1);
        acme.Tell(Send(1, Order("b1")), TestActor);
        var first = await Gate.NextAsync();
        acme.Tell(Send(2, Order("b2")), TestActor);
        acme.Tell(Send(3, Order("b3")), TestActor);
        acme.Tell(new ViewRequest(0, new Query { DepthLevels = 1 }), TestActor);
        await HandledAsync(acme);
        await ExpectNoMsgAsync(AMoment);

        first.Fate.SetResult(Fate.Stored);
        await ExpectMsgAsync<Stored>(stored => stored.Number == 2);
        await ExpectMsgAsync<Answers>();
        var second = await Gate.NextAsync();
        await ExpectNoMsgAsync(AMoment);
        Assert.Equal(["b2", "b3"], AcceptedIn(second.Record));

        second.Fate.SetResult(Fate.Stored);
        var released = ReceiveN(4);
        Assert.Equal(300, ViewJson.Unpack<Depth>(Assert.IsType<View>(released.Last()))!.Bids[0].Qty);
    }

    [Theory]
    [InlineData(Fate.Rejected)]
    [InlineData(Fate.Failed)]
    [InlineData(Fate.StoredThenFailed)]
    public async Task A_write_that_goes_wrong_gets_no_answer_and_the_repeat_is_applied_once(Fate fate)
    {
        var (acme, order) = (await ListedAsync(), Send(1, Order("b1")));
        await WatchAsync(acme);
        acme.Tell(order, TestActor);
        await Gate.PassAsync(fate);
        await ExpectTerminatedAsync(acme);

        acme = Start(Acme);
        acme.Tell(order, TestActor);
        if (fate != Fate.StoredThenFailed)
        {
            Assert.Equal(["b1"], AcceptedIn(await Gate.PassAsync()));
        }

        Assert.Equal(2, (await ExpectMsgAsync<Answers>()).All[0].Receipt.Record);
        Assert.Equal(100, await BidAsync(acme));
    }

    [Fact]
    public async Task A_batch_that_arrives_again_or_late_is_answered_and_not_applied()
    {
        var (acme, first, second) = (await ListedAsync(), Send(1, Order("b1")), Send(1, Order("b2")));
        second.Commands.Number++;
        foreach (var batch in new[] { first, second })
        {
            acme.Tell(batch, TestActor);
            acme.Tell(batch, TestActor);
            await Gate.PassAsync();
            Assert.Single(ReceiveN(2).Cast<Answers>(), answers => answers.All[0].HasEvents);
        }

        acme.Tell(first, TestActor);
        await ExpectMsgAsync<Answers>();
        Assert.Equal(200, await BidAsync(acme));
    }

    [Fact]
    public async Task A_hand_off_waits_for_the_write_in_flight_and_for_the_one_behind_it()
    {
        var acme = await ListedAsync();
        await WatchAsync(acme);
        acme.Tell(Send(1, Order("b1")), TestActor);
        var inFlight = await Gate.NextAsync();
        acme.Tell(Send(2, Order("b2")), TestActor);
        acme.Tell(new SymbolActor.StopAfterWrite(), TestActor);
        acme.Tell(Send(3, Order("too late")), TestActor);
        await HandledAsync(acme);

        inFlight.Fate.SetResult(Fate.Stored);
        Assert.Equal(["b2"], AcceptedIn(await Gate.PassAsync()));
        Assert.All(ReceiveN(2), answer => Assert.IsType<Answers>(answer));
        await ExpectTerminatedAsync(acme);
        Assert.Empty(_node.WakeSchedule.Running());
        Assert.Equal(200, await BidAsync(Start(Acme)));
    }

    [Fact]
    public async Task A_series_takes_each_change_once_through_lost_messages_and_a_crash_of_either()
    {
        var (region, acme) = (CreateTestProbe(), await ListedAsync());
        _node.Symbols = region;
        var series = Start(new Symbol("CALL"));
        series.Tell(Send(1, new ListSymbol(new Listing { Kind = SecurityKind.Option, Underlying = Acme })), TestActor);
        await ForwardAsync(region, series, acme);
        await Gate.PassAsync();
        await ExpectMsgAsync<Answers>();
        acme.Tell(Send(1, new HaltTrading()), TestActor);
        await Gate.PassAsync();
        await ExpectMsgAsync<Answers>();

        acme.Tell(PoisonPill.Instance, TestActor);
        _node.Clock.Hear(Announced("10:00:02"));
        acme = Start(Acme);
        foreach (var fate in new[] { Fate.Failed, Fate.StoredThenFailed })
        {
            await WatchAsync(series);
            series.Tell(new CatchUpRequest(0), TestActor);
            await ForwardAsync(region, series, ActorRefs.Nobody);
            await ForwardAsync(region, series, acme);
            var halted = Assert.Single(PublishedLog.In((await Gate.PassAsync(fate)).Commit.Events.Span));
            Assert.Equal(
                (TimeOfDay.At(10, 0), new PhaseChanged(Phase.Halted) { Reason = HaltKind.Underlying }),
                (halted.Stamp.Time, (PhaseChanged)halted.Event));
            await ExpectTerminatedAsync(series);
            series = Start(new Symbol("CALL"));
        }

        series.Tell(new CatchUpRequest(0), TestActor);
        await ForwardAsync(region, series, acme);
        await ExpectMsgAsync<StreamHead>(head => head.Number == 2);
    }

    [Fact]
    public async Task A_series_whose_clock_is_behind_takes_an_acknowledged_halt_before_its_next_order()
    {
        var (region, series) = (CreateTestProbe(), Start(new Symbol("CALL")));
        _node.Symbols = region;
        series.Tell(Send(1, new ListSymbol(new Listing { Kind = SecurityKind.Option, Underlying = Acme })), TestActor);
        var first = (await region.ExpectMsgAsync<ToSymbol>()).ReadChanges;
        series.Tell(new Changes { Asked = first }, TestActor);
        await Gate.PassAsync();
        await ExpectMsgAsync<Answers>();

        series.Tell(new SubmitRequest(0, Batch(2, 1, null, Order("b", qty: 1), Order("s", Side.Sell, 1))), TestActor);
        var asked = await region.FishForMessageAsync<ToSymbol>(question => question.ReadChanges.Batch != first.Batch);
        series.Tell(
            new Changes
            {
                Asked = asked.ReadChanges,
                Page = { new ConditionChange { At = At("10:00:00.2"), Halted = true } },
            });

        var events = PublishedLog.In((await Gate.PassAsync()).Commit.Events.Span).ConvertAll(stamped => stamped.Event);
        Assert.Equal(new PhaseChanged(Phase.Halted) { Reason = HaltKind.Underlying }, events[0]);
        Assert.DoesNotContain(events, happened => happened is Trade);
    }

    [Fact]
    public async Task The_sender_repeats_a_lost_request_and_takes_an_answer_to_any_copy()
    {
        var answer = new RetryingSender(TestActor, ActorRefs.Nobody, new NodeRemovals(), CancellationToken.None)
            .AskAsync<StreamHead>(new ToSymbol { Submit = Batch(1, 1, null, Order("b1")) }, CancellationToken.None);
        var lost = await ExpectMsgAsync<ToSymbol>();
        var firstSender = LastSender;
        Assert.Equal(lost, await ExpectMsgAsync<ToSymbol>());

        firstSender.Tell(new StreamHead { Number = 7 });
        Assert.Equal(7, (await answer).Number);
    }

    private static SubmitRequest Send(ulong sender, Command command) => new(0, Batch(sender, 1, null, command));

    private static IEnumerable<string> AcceptedIn(JournalRecord record) =>
        PublishedLog.In(record.Commit.Events.Span).Select(stamped => ((Accepted)stamped.Event).Order.Id);

    private async Task ForwardAsync(TestProbe region, IActorRef from, IActorRef to) =>
        to.Tell((await region.FishForMessageAsync<ToSymbol>(asked => region.LastSender.Equals(from)
            && asked.ReadChanges.Through.Equals((StoredMoment)_node.Clock.Read()!.Now))).Open(), from);

    // A follower is answered at once, so all that was sent before has been handled.
    private async Task HandledAsync(IActorRef symbol)
    {
        var probe = CreateTestProbe();
        symbol.Tell(new Follow(), probe);
        await probe.ExpectMsgAsync<Stored>();
    }

    private IActorRef Start(Symbol symbol) => Sys.ActorOf(Props.Create(() => new SymbolActor(symbol, _node)));

    private async Task<IActorRef> ListedAsync()
    {
        var acme = Start(Acme);
        acme.Tell(Send(99, ListAt20), TestActor);
        await Gate.PassAsync();
        await ExpectMsgAsync<Answers>();
        return acme;
    }

    private static async Task<long> BidAsync(IActorRef symbol)
    {
        var view = await symbol.Ask<View>(new ViewRequest(0, new Query { DepthLevels = 1 }), TimeSpan.FromMinutes(1));
        return ViewJson.Unpack<Depth>(view)!.Bids[0].Qty;
    }
}
