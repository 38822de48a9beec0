namespace Uncross.Market;

/// <summary>Hands orders to the book oldest first, as if each had just arrived.</summary>
internal static class Releasing
{
    /// <summary>Releases the waiting orders that may now trade.</summary>
    public static void Waiting(RuleContext context) => Release(context, []);

    /// <summary>
    /// Releases the waiting orders, and with them each resting order that locks or crosses a waiting or resting one.
    /// </summary>
    public static void AfterAuction(RuleContext context)
    {
        var state = context.State;
        PriceBands.Refresh(context);
        var waiting = Releasable(state).Where(order => order.Terms is { Limit: not null, Peg: null }).ToList();
        Release(context, [.. Crossing(Side.Buy), .. Crossing(Side.Sell)]);

        IEnumerable<Order> Crossing(Side side)
        {
            var other = side.Opposite();
            var bestResting = state.Places[other].Levels.Best?.Price;
            var best = waiting
                .Where(order => order.Side == other)
                .Aggregate(bestResting, (price, order) => other.Best(price, order.Terms.Limit));
            return state.IsTrading && best is { } price ? state.Places[side].Reaching(price) : [];
        }
    }

    /// <param name="others">Orders that are not waiting, but go with those that are.</param>
    public static void Release(RuleContext context, List<Order> others)
    {
        Phases.Announce(context);
        ShortSaleTest.StartIfDue(context);
        others.SortOldestFirst();
        others.ForEach(order => context.Emit(new Lifted(order.Key)));
        var released = others.Concat(Releasable(context.State)).OldestFirst();

        // The stops that an auction's sale has elected go after all of the released orders.
        var elected = context.Elections.ElectAndHold();
        PostTradeRules.AfterOrder(context);
        foreach (var order in released)
        {
            Arrival.Handle(context, order);
            PostTradeRules.AfterOrder(context);
        }

        context.Elections.Resume(elected);
    }

    private static IEnumerable<Order> Releasable(MarketState state) => state.Places.Waiting.Orders
        .Concat(state.Places.WaitingRho.Orders)
        .Where(order => Arrival.MayTrade(state, order));
}
