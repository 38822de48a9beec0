namespace Uncross.Market;

/// <summary>Hands orders to the book oldest first, as if each had just arrived (rules 1.2, 3.9).</summary>
internal static class Releasing
{
    /// <summary>Releases the waiting orders that may now trade.</summary>
    public static void Waiting(RuleContext context) => Release(context, []);

    /// <summary>Rule 3.9: with them go the resting orders that lock or cross another order, waiting or not.</summary>
    public static void AfterAuction(RuleContext context)
    {
        var state = context.State;
        PriceBands.Refresh(context);
        var waiting = Releasable(state).Where(order => order.Terms is { Limit: not null, Peg: null }).ToList();
        Release(context, [.. Crossing(Side.Buy), .. Crossing(Side.Sell)]);

        IEnumerable<Order> Crossing(Side side)
        {
            var other = side.Opposite();
            var best = waiting.Where(order => order.Side == other)
                .Aggregate(state.Places[other].Levels.Best?.Price, (price, order) => other.Best(price, order.Terms.Limit));
            return state.IsTrading && best is { } price ? state.Places[side].Reaching(price) : [];
        }
    }

    /// <param name="others">Orders that are not waiting, but go with those that are.</param>
    public static void Release(RuleContext context, List<Order> others)
    {
        Phases.Announce(context);
        others.SortOldestFirst();
        others.ForEach(order => context.Emit(new Lifted(order.Key)));
        var released = others.Concat(Releasable(context.State)).OldestFirst();

        // Rule 7.4: the stops that an auction's sale has elected go after all of these.
        var elected = context.Elections.ElectAndHold();
        PostTradeRules.AfterOrder(context);
        foreach (var order in released)
        {
            Arrival.Handle(context, order);
            PostTradeRules.AfterOrder(context);
        }

        context.Elections.Resume(elected);
    }

    private static IEnumerable<Order> Releasable(MarketState state) =>
        state.Places.Waiting.Orders.Concat(state.Places.WaitingRho.Orders).Where(order => Arrival.MayTrade(state, order));
}
