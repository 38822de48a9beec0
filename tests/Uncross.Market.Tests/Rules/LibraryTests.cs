namespace Uncross.Market.Tests;

public class LibraryTests
{
    private static readonly TimeOfDay Ten = TimeOfDay.At(10, 0);

    private readonly SymbolMarket _market = new(new Symbol("ACME"));
    private readonly EventLog _log = new();

    [Fact]
    public void A_cascade_of_100000_stops_finishes()
    {
        const int Stops = 100_000;
        Start(RuleSettings.Default);
        for (var step = 0; step <= Stops; step++)
        {
            var price = Price.Of(10 + (step * 0.01m));
            Enter($"s{step}", new OrderTerms(Side.Sell, 100) { Limit = price });
            Enter($"b{step}", new OrderTerms(Side.Buy, 100) { IsMarket = true, Stop = price - Price.Of(0.01m) });
        }

        _market.Handle(Ten, new ReportPrint("ARCA", Price.Of(9.99m), 100), _log);

        Assert.Equal(Stops + 1, _log.OfType<Trade>().Count());
        Assert.Empty(_market.Orders());
    }

    [Fact]
    public void A_quote_touches_only_the_orders_that_it_moves()
    {
        Start(RuleSettings.Default);
        _market.Handle(Ten, new ReportQuote("ARCA", new Quote(Price.Of(10), Price.Of(10.10m))), _log);
        Enter("capped", new OrderTerms(Side.Buy, 100) { Peg = Peg.Midpoint, Limit = Price.Of(9) });
        Enter("hidden", new OrderTerms(Side.Buy, 100) { Display = 0, Limit = Price.Of(9) });
        Enter("moves", new OrderTerms(Side.Buy, 100) { Peg = Peg.Midpoint });
        _log.Clear();

        _market.Handle(Ten, new ReportQuote("ARCA", new Quote(Price.Of(10), Price.Of(10.20m))), _log);

        var orderEvents = _log.All.Select(stamped => stamped.Event).OfType<IOrderEvent>();
        Assert.Equal(["moves"], orderEvents.Select(happened => happened.Order.Id).Distinct());
    }

    [Fact]
    public void An_idle_symbol_has_no_deadline_before_the_close()
    {
        Start(RuleSettings.Default);
        Enter("b1", new OrderTerms(Side.Buy, 100) { IsMarket = true, Tif = TimeInForce.Close });

        _market.AdvanceTo(TimeOfDay.At(15, 0), _log);

        Assert.Equal(TimeOfDay.At(16, 0), _market.NextDeadline);
    }

    [Fact]
    public void The_days_settings_are_the_ones_used()
    {
        Start(RuleSettings.Default with
        {
            CloseCutOff = TimeOfDay.At(15, 58),
            Close = TimeOfDay.At(16, 15),
            CollarRangeLow = Percent.Of(1),
        });
        Enter("b1", new OrderTerms(Side.Buy, 100) { IsMarket = true, Tif = TimeInForce.Close });
        Enter("s1", new OrderTerms(Side.Sell, 100) { Limit = Price.Of(10.11m), Tif = TimeInForce.Close });

        _market.AdvanceTo(TimeOfDay.LastInstant, _log);

        var close = _log.All.Last(stamped => stamped.Event is AuctionHeld);
        Assert.Equal(
            (TimeOfDay.At(16, 15), new AuctionHeld(TradeKind.Close, 0, null)),
            (close.Stamp.Time, (AuctionHeld)close.Event));
    }

    [Fact]
    public void Settings_out_of_order_are_named()
    {
        Assert.Null(RuleSettings.Default.Problem());
        Assert.Equal("openCutOff", (RuleSettings.Default with { OpenCutOff = TimeOfDay.At(9, 31) }).Problem()?.Setting);
        Assert.Equal("updateEvery", (RuleSettings.Default with { UpdateEvery = TimeSpan.Zero }).Problem()?.Setting);
    }

    [Fact]
    public void Commands_out_of_turn_are_rejected()
    {
        _market.Handle(Ten, new ListSymbol(new Listing { PreviousClose = Price.Of(10) }), _log);
        _market.Handle(Ten, new ResumeTrading(), _log);
        Start(RuleSettings.Default);
        Start(RuleSettings.Default);

        RejectReason[] reasons =
        [
            RejectReason.InvalidDay, RejectReason.NotListed, RejectReason.InvalidDay, RejectReason.AlreadyListed,
        ];
        Assert.Equal(reasons, _log.OfType<Rejected>().Select(rejected => rejected.Reason));
    }

    [Fact]
    public void Depth_shows_a_slid_order_one_tick_back_and_no_hidden_shares()
    {
        Start(RuleSettings.Default);
        _market.Handle(Ten, new ReportQuote("ARCA", new Quote(null, Price.Of(10.05m))), _log);
        Enter("slid", new OrderTerms(Side.Buy, 100) { Limit = Price.Of(10.10m) });
        Enter("reserve", new OrderTerms(Side.Buy, 900) { Limit = Price.Of(10.04m), Display = 200 });
        Enter("hidden", new OrderTerms(Side.Buy, 100) { Limit = Price.Of(10.04m), Display = 0 });
        Enter("lower", new OrderTerms(Side.Buy, 100) { Limit = Price.Of(10) });

        Assert.Equal([new DepthLevel(Price.Of(10.04m), 300, 2)], _market.Depth(1).Bids);
    }

    private void Start(RuleSettings settings)
    {
        _market.Handle(TimeOfDay.Midnight, new StartDay(new DateOnly(2017, 12, 1), DayKind.Full, settings), _log);
        _market.Handle(TimeOfDay.Midnight, new ListSymbol(new Listing { PreviousClose = Price.Of(10) }), _log);
    }

    private void Enter(string id, OrderTerms terms) =>
        _market.Handle(Ten, new EnterOrder(new OrderKey("A", id), terms), _log);
}
