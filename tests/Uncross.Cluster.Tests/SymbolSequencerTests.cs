using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class SymbolSequencerTests : IMarketRecovery, IEventSink
{
    private readonly List<Commit> _sealed = [];
    private readonly List<Command?> _failed = [];
    private SymbolSequencer _sequencer;
    private IEventSink _pending = null!;
    private Func<IEvent, bool> _throwsOn = _ => false;
    private long _batches;

    public SymbolSequencerTests()
    {
        _sequencer = NewLedger();
        Submit("10:00", ListAt20);
    }

    [Fact]
    public void A_rule_that_throws_halfway_changes_nothing_and_the_symbol_trades_on()
    {
        Submit("10:01", Order("b1"));
        _throwsOn = happened => happened is Trade { TradeId: 2 };

        // b2 is decided but not yet sealed when s1's second fill throws.
        var events = Submit("10:02", Order("b2"), Order("s1", Side.Sell, 200), Order("s2", Side.Sell));

        Assert.Collection(
            events.Select(stamped => stamped.Event),
            accepted => Assert.Equal("b2", ((Accepted)accepted).Order.Id),
            rejected => Assert.True(rejected is
                Rejected { Request: CommandType.Order, Order.Id: "s1", Reason: RejectReason.InternalError }),
            accepted => Assert.Equal("s2", ((Accepted)accepted).Order.Id),
            trade => Assert.True(trade is Trade { TradeId: 1, Buyer.Order.Id: "b1", Seller.Order.Id: "s2" }));
        Assert.Equal("s1", ((EnterOrder)Assert.Single(_failed)!).Order.Id);
        AssertAudits();
    }

    [Fact]
    public void A_deadline_that_throws_holds_the_time_until_the_operator_lifts_it()
    {
        Submit("10:01", Order("b1", tif: TimeInForce.Close), Order("s1", Side.Sell, tif: TimeInForce.Close));
        _throwsOn = happened => happened is Trade { Kind: TradeKind.Close };
        _sequencer.CatchUp(Stopped("16:30"));
        _sequencer.CatchUp(Stopped("16:31"));

        Assert.Equal([null], _failed);
        Assert.Null(_sequencer.Due);
        var refused = Assert.Single(Submit("16:32", Order("b2")));
        Assert.Equal(
            ("15:59:59.999999999", RejectReason.InternalError),
            (refused.Stamp.Time.ToString(), ((Rejected)refused.Event).Reason));

        Submit("16:33", new SuspendAuction(ScheduledAuction.Close));
        Assert.IsType<Accepted>(Assert.Single(Submit("16:34", Order("b3", tif: TimeInForce.Gtx))).Event);
        AssertAudits();
    }

    [Fact]
    public void Time_that_causes_no_event_is_not_journaled()
    {
        _sequencer.CatchUp(Stopped("14:00"));

        Assert.False(_sequencer.HasPendingCommit);
        Assert.Equal(At("16:00"), _sequencer.Due);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Batches_and_keys_are_remembered_across_a_recovery(bool fromSnapshot)
    {
        var (unkeyed, keyed) = (Batch(7, 1, null, Order("b1")), Batch(8, 1, "k", Order("b2")));
        _sequencer.Submit(unkeyed, Stopped("10:01"), 2);
        _sequencer.Submit(keyed, Stopped("10:01"), 2);
        _sealed.Add(_sequencer.Seal());
        var stored = fromSnapshot ? [_sequencer.Snapshot()!] : _sealed;
        _sequencer = NewLedger();
        stored.ForEach(_sequencer.Recover);

        Assert.All(
            [unkeyed, keyed, Batch(9, 1, "k", Order("b2"))],
            repeat => Assert.Equal(2, _sequencer.Submit(repeat, Stopped("10:02"), 3).All[0].Receipt.Record));
        Assert.False(_sequencer.HasPendingCommit);
        Assert.Equal(2, _sequencer.Market.Orders().Count);
    }

    [Fact]
    public void A_node_whose_clock_is_behind_journals_the_time_that_the_market_used()
    {
        Submit("10:05", Order("b1"));

        Assert.Equal(TimeOfDay.At(10, 5), Assert.Single(Submit("10:04", Order("b2"))).Stamp.Time);
        AssertAudits();
    }

    [Fact]
    public void An_outage_over_a_weekend_ends_one_day_and_delays_the_next_once()
    {
        var monday = new Moment(Friday.AddDays(3), TimeOfDay.At(9, 40));
        var back = Stopped("10:00", new Outage { From = At("15:00"), Until = monday }) with
        {
            Now = monday,
            Day = VenueRules.Default.Start(monday.Date),
        };
        _sequencer.CatchUp(back);
        _sealed.Add(_sequencer.Seal());
        _sequencer.CatchUp(back);

        Assert.False(_sequencer.HasPendingCommit);
        Assert.Equal(
            [(Moment.EndOf(Friday), TradeKind.Close), (monday, TradeKind.Open)],
            PublishedLog.In(_sealed[^1].Events.Span).Where(stamped => stamped.Event is AuctionHeld)
                .Select(held => (Moment.Of(held.Stamp), ((AuctionHeld)held.Event).Kind)));
        Assert.Empty(_failed);
        AssertAudits();
    }

    SymbolMarket IMarketRecovery.Refold()
    {
        var fold = new MarketFold(new SymbolMarket(Acme));
        _sealed.ForEach(commit => EventDecoder.Read(commit.Events.Span, fold));
        return fold.Market;
    }

    void IMarketRecovery.RuleFailed(Exception error, Command? command) => _failed.Add(command);

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened)
    {
        _pending.Write(stamp, happened);
        if (_throwsOn(happened))
        {
            throw new OverflowException();
        }
    }

    private SymbolSequencer NewLedger() => new(Acme, this, draft =>
    {
        _pending = draft;
        return this;
    });

    private PublishedLog Submit(string time, params Command[] commands)
    {
        var answer = _sequencer.Submit(Batch(1, ++_batches, null, commands), Stopped(time), _sealed.Count + 1).All[0];
        _sealed.Add(_sequencer.Seal());
        return PublishedLog.In(answer.Events.Span);
    }

    private void AssertAudits()
    {
        var rerun = new Rerun(Acme);
        Assert.All(_sealed, commit => Assert.Null(rerun.FirstDifference(commit)));
    }
}
