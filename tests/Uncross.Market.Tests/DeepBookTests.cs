namespace Uncross.Market.Tests;

/// <summary>Books with more levels than a search walks, so that it must use its tree.</summary>
public class DeepBookTests
{
    private const int Levels = 100;

    private readonly SymbolMarket _market = new(new Symbol("ACME"));
    private readonly EventLog _events = new();
    private int _orders;

    public DeepBookTests()
    {
        Handle(new StartDay(new DateOnly(2017, 12, 1), DayKind.Full, RuleSettings.Default), TimeOfDay.Midnight);
        Handle(new ListSymbol(new Listing { PreviousClose = Price.Of(100) }), TimeOfDay.Midnight);
    }

    [Fact]
    public void A_fill_or_kill_counts_the_levels_within_its_limit_as_they_stand_now()
    {
        Sell(level => At(Side.Sell, 100, level));

        Assert.Empty(Enter(At(Side.Buy, 8001, 79) with { Tif = TimeInForce.Fok }));
        Handle(new CancelOrder(new OrderKey("HOUSE", "50")));
        Assert.Empty(Enter(At(Side.Buy, 8000, 79) with { Tif = TimeInForce.Fok }));
        Assert.Equal(79, Enter(At(Side.Buy, 7900, 79) with { Tif = TimeInForce.Fok }).Count);
    }

    [Fact]
    public void A_small_order_passes_high_minimums_to_one_that_has_shrunk()
    {
        Sell(level => At(Side.Sell, 1000, level) with { Display = 0, MinQty = level == 70 ? 900 : 1000 });
        var far = At(Side.Buy, 50, Levels) with { Tif = TimeInForce.Ioc };

        Assert.Empty(Enter(far));
        Assert.Equal(950, Assert.Single(Enter(far with { Qty = 950 })).Qty);
        Assert.Equal(PriceOf(70), Assert.Single(Enter(far)).Price);
    }

    [Fact]
    public void The_quote_and_the_depth_are_found_behind_hidden_levels()
    {
        Sell(level => At(Side.Sell, 100, level) with { Display = level == 90 ? null : 0 });
        Assert.Equal(PriceOf(90), _market.Nbbo.Ask);

        Enter(At(Side.Sell, 100, 60));

        Assert.Equal(PriceOf(60), _market.Nbbo.Ask);
        Assert.Equal([new(PriceOf(60), 100, 1), new(PriceOf(90), 100, 1)], _market.Depth().Asks);
    }

    private static Price PriceOf(int level) => Price.Of(100 + (level / 100m));

    private static OrderTerms At(Side side, int qty, int level) => new(side, qty) { Limit = PriceOf(level) };

    private void Sell(Func<int, OrderTerms> terms) =>
        Enumerable.Range(0, Levels).ToList().ForEach(level => Enter(terms(level)));

    private List<Trade> Enter(OrderTerms terms)
    {
        var before = _events.All.Count;
        _orders++;
        Handle(new EnterOrder(new OrderKey("HOUSE", $"{_orders}"), terms));
        return [.. _events.All.Skip(before).Select(stamped => stamped.Event).OfType<Trade>()];
    }

    private void Handle(Command command, TimeOfDay? time = null) =>
        _market.Handle(time ?? TimeOfDay.At(10, 0), command, _events);
}
