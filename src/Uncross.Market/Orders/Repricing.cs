namespace Uncross.Market;

/// <summary>
/// Moves the orders whose prices depend on the bands, the away quote or the NBBO. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class Repricing
{
    public static void Run(RuleContext context)
    {
        var state = context.State;
        var buys = state.Places.Buys;
        var sells = state.Places.Sells;
        do
        {
            PriceBands.Refresh(context);
            if (state.IsHalted || !(buys.HasOrdersToReprice || sells.HasOrdersToReprice))
            {
                return;
            }

            Unslide(context, buys);
            Unslide(context, sells);
            LateOrders.Follow(context, buys);
            LateOrders.Follow(context, sells);
        }
        while (state.IsTrading && MoveHiddenOrdersAndPegs(context));
    }

    /// <summary>In a halt every order works at its own limit, and a peg has no price.</summary>
    public static void ReturnToLimits(RuleContext context)
    {
        var places = context.State.Places;
        var restriction = ShortSales.Restriction(context.State);
        var moved = places.Resting
            .Concat(places.Buys.Late.Ascending)
            .Concat(places.Sells.Late.Ascending)
            .Where(order => order.IsPeg || order.IsSlid || order.Working != order.Terms.Limit);
        foreach (var order in moved.OldestFirst())
        {
            if (!order.IsPeg)
            {
                context.Emit(new Repriced(order.Key, ShortSales.BackTowardsLimit(order, restriction)));
            }
            else
            {
                context.Emit(new Queued(order.Key, OrderPlace.Unpriced));
            }
        }
    }

    /// <summary>Shows each slid order at its working price, once the away quote has moved off that price.</summary>
    private static void Unslide(RuleContext context, BookSide book)
    {
        context.OrdersToMove.Clear();
        book.Slid.CollectBelow(RankOf(book.Side, context.State.Away.Best.Far(book.Side)), context.OrdersToMove);
        foreach (var order in context.OrdersToMove)
        {
            context.Emit(new Repriced(order.Key, new Pricing(order.Working, order.Working, order.Cap)));
        }
    }

    /// <summary>Returns true if any order moved, since its trades may have moved the NBBO again.</summary>
    private static bool MoveHiddenOrdersAndPegs(RuleContext context)
    {
        context.OrdersToMove.Clear();
        CollectOrdersToMove(context.State, context.State.Places.Buys, context.BuyPegs, context.OrdersToMove);
        CollectOrdersToMove(context.State, context.State.Places.Sells, context.SellPegs, context.OrdersToMove);
        if (context.OrdersToMove.Count == 0)
        {
            return false;
        }

        // All leave the book before any comes back, so that none trades at a price that it is about to give up.
        context.OrdersToMove.SortOldestFirst();
        var toMove = context.OrdersToMove.ConvertAll(order => (Order: order, order.Cap));
        foreach (var (order, _) in toMove)
        {
            context.Emit(new Lifted(order.Key));
        }

        foreach (var (order, cap) in toMove)
        {
            if (!order.IsPeg)
            {
                Matching.Match(context, order, cap, keepsTime: true);
            }
            else
            {
                Pegs.Enter(context, order);
            }

            ShortSaleTest.StartIfDue(context);
        }

        return true;
    }

    private static void CollectOrdersToMove(MarketState state, BookSide book, PegPrices pegs, List<Order> toMove)
    {
        var side = book.Side;
        var awayRank = RankOf(side, state.Away.Best.Far(side));
        var bandRank = RankOf(side, state.Bands?.LimitFor(side));
        var floor = side == Side.Sell ? ShortSales.Restriction(state)?.Floor : null;
        var boundRank = Math.Min(awayRank, bandRank);
        var floorRank = RankOf(side, floor);
        book.Hidden.CollectMovedBy(boundRank, floorRank, toMove);
        if (!book.Pegs.IsEmpty)
        {
            pegs.CollectMoved(boundRank, floorRank, toMove);
        }
    }

    private static long RankOf(Side side, Price? bound) =>
        bound is { } price ? side.Rank(price) : TrackingOrders.Anywhere;
}
