namespace Uncross.Market;

/// <summary>Hands orders to the book oldest first, as if each had just arrived (rules 1.2, 3.9).</summary>
internal static class Releasing
{
    /// <summary>Releases the waiting orders that may now trade.</summary>
    public static void Waiting(Floor floor) => Release(floor, []);

    /// <summary>Rule 3.9: with them go the resting orders that lock or cross another order, waiting or not.</summary>
    public static void AfterAuction(Floor floor)
    {
        var state = floor.State;
        PriceBands.Refresh(floor);
        var waiting = Releasable(state).Where(order => order.Terms is { Limit: not null, Peg: null }).ToList();
        Release(floor, [.. Crossing(Side.Buy), .. Crossing(Side.Sell)]);

        IEnumerable<Order> Crossing(Side side)
        {
            var other = side.Opposite();
            var best = waiting.Where(order => order.Side == other)
                .Aggregate(state.Places[other].Levels.Best?.Price, (price, order) => other.Best(price, order.Terms.Limit));
            return state.IsTrading && best is { } price ? state.Places[side].Reaching(price) : [];
        }
    }

    /// <param name="others">Orders that are not waiting, but go with those that are.</param>
    public static void Release(Floor floor, List<Order> others)
    {
        Phases.Announce(floor);
        others.SortOldestFirst();
        others.ForEach(order => floor.Emit(new Lifted(order.Key)));
        var released = others.Concat(Releasable(floor.State)).OldestFirst();

        // Rule 7.4: the stops that an auction's sale has elected go after all of these.
        var elected = floor.Elections.ElectAndHold();
        Settling.AfterOrder(floor);
        foreach (var order in released)
        {
            Arrival.Handle(floor, order);
            Settling.AfterOrder(floor);
        }

        floor.Elections.Resume(elected);
    }

    private static IEnumerable<Order> Releasable(MarketState state) =>
        state.Places.Waiting.Orders.Concat(state.Places.WaitingRho.Orders).Where(order => Arrival.MayTrade(state, order));
}
