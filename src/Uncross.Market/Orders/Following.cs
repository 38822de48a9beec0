namespace Uncross.Market;

/// <summary>Moves the orders whose prices hang on the bands, the away quote or the NBBO (rules 2.3, 2.6, 3.1, 4.4).</summary>
internal static class Following
{
    public static void Run(Floor floor)
    {
        var (state, buys, sells) = (floor.State, floor.State.Places.Buys, floor.State.Places.Sells);
        do
        {
            PriceBands.Refresh(floor);
            if (state.IsHalted || !(buys.HasFollowers || sells.HasFollowers))
            {
                return;
            }

            Unslide(floor, buys);
            Unslide(floor, sells);
            LateOrders.Follow(floor, buys);
            LateOrders.Follow(floor, sells);
        }
        while (state.IsTrading && MoveHiddenOrdersAndPegs(floor));
    }

    /// <summary>Rule 4.7: in a halt every order works at its own limit, and a peg has no price.</summary>
    public static void ReturnToLimits(Floor floor)
    {
        var places = floor.State.Places;
        var moved = places.Resting.Concat(places.Buys.Late.Ascending).Concat(places.Sells.Late.Ascending)
            .Where(order => order.IsPeg || order.IsSlid || order.Working != order.Terms.Limit);
        foreach (var order in moved.OldestFirst())
        {
            if (!order.IsPeg)
            {
                floor.Emit(new Repriced(order.Key, Pricing.At(order.Terms.Limit!.Value)));
            }
            else
            {
                floor.Emit(new Queued(order.Key, OrderPlace.Unpriced));
            }
        }
    }

    private static void Unslide(Floor floor, BookSide book)
    {
        floor.Movers.Clear();
        book.Slid.CollectBelow(RankOf(book.Side, floor.State.Away.Best.Far(book.Side)), floor.Movers);
        foreach (var order in floor.Movers)
        {
            floor.Emit(new Repriced(order.Key, new Pricing(order.Working, order.Working, order.Cap)));
        }
    }

    /// <summary>Says whether any moved, since their trades may have moved the NBBO again.</summary>
    private static bool MoveHiddenOrdersAndPegs(Floor floor)
    {
        floor.Movers.Clear();
        CollectMovers(floor.State, floor.State.Places.Buys, floor.Movers);
        CollectMovers(floor.State, floor.State.Places.Sells, floor.Movers);
        if (floor.Movers.Count == 0)
        {
            return false;
        }

        // All leave the book before any comes back, so that none trades at a price that it is about to give up.
        floor.Movers.SortOldestFirst();
        var movers = floor.Movers.ConvertAll(order => (Order: order, order.Cap));
        foreach (var (order, _) in movers)
        {
            floor.Emit(new Lifted(order.Key));
        }

        foreach (var (order, cap) in movers)
        {
            if (!order.IsPeg)
            {
                Matching.Match(floor, order, cap, keepsTime: true);
            }
            else
            {
                Pegs.Enter(floor, order);
            }
        }

        return true;
    }

    private static void CollectMovers(MarketState state, BookSide book, List<Order> movers)
    {
        var side = book.Side;
        book.Hidden.CollectMovedBy(Math.Min(RankOf(side, state.Away.Best.Far(side)), RankOf(side, state.Bands?.LimitFor(side))), movers);
        var nbbo = book.Pegs.Count > 0 ? state.Nbbo : default;
        foreach (var ((peg, offset), pegs) in book.Pegs)
        {
            pegs.CollectMovedBy(Pegs.Target(state, side, peg, offset, nbbo) is { } target ? side.Rank(target) : Followers.Nowhere, movers);
        }
    }

    private static long RankOf(Side side, Price? bound) => bound is { } price ? side.Rank(price) : Followers.Anywhere;
}
