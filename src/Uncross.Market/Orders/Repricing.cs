namespace Uncross.Market;

/// <summary>Moves the orders whose prices hang on the bands, the away quote or the NBBO (rules 2.3, 2.6, 3.1, 4.4).</summary>
internal static class Repricing
{
    public static void Run(RuleContext context)
    {
        var (state, buys, sells) = (context.State, context.State.Places.Buys, context.State.Places.Sells);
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

    /// <summary>Rule 4.7: in a halt every order works at its own limit, and a peg has no price.</summary>
    public static void ReturnToLimits(RuleContext context)
    {
        var places = context.State.Places;
        var moved = places.Resting.Concat(places.Buys.Late.Ascending).Concat(places.Sells.Late.Ascending)
            .Where(order => order.IsPeg || order.IsSlid || order.Working != order.Terms.Limit);
        foreach (var order in moved.OldestFirst())
        {
            if (!order.IsPeg)
            {
                context.Emit(new Repriced(order.Key, Pricing.At(order.Terms.Limit!.Value)));
            }
            else
            {
                context.Emit(new Queued(order.Key, OrderPlace.Unpriced));
            }
        }
    }

    private static void Unslide(RuleContext context, BookSide book)
    {
        context.OrdersToMove.Clear();
        book.Slid.CollectBelow(RankOf(book.Side, context.State.Away.Best.Far(book.Side)), context.OrdersToMove);
        foreach (var order in context.OrdersToMove)
        {
            context.Emit(new Repriced(order.Key, new Pricing(order.Working, order.Working, order.Cap)));
        }
    }

    /// <summary>Says whether any moved, since their trades may have moved the NBBO again.</summary>
    private static bool MoveHiddenOrdersAndPegs(RuleContext context)
    {
        context.OrdersToMove.Clear();
        CollectOrdersToMove(context.State, context.State.Places.Buys, context.OrdersToMove);
        CollectOrdersToMove(context.State, context.State.Places.Sells, context.OrdersToMove);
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
        }

        return true;
    }

    private static void CollectOrdersToMove(MarketState state, BookSide book, List<Order> toMove)
    {
        var side = book.Side;
        book.Hidden.CollectMovedBy(Math.Min(RankOf(side, state.Away.Best.Far(side)), RankOf(side, state.Bands?.LimitFor(side))), toMove);
        var nbbo = book.Pegs.Count > 0 ? state.Nbbo : default;
        foreach (var ((peg, offset), pegs) in book.Pegs)
        {
            pegs.CollectMovedBy(Pegs.Target(state, side, peg, offset, nbbo) is { } target ? side.Rank(target) : TrackingOrders.Nowhere, toMove);
        }
    }

    private static long RankOf(Side side, Price? bound) => bound is { } price ? side.Rank(price) : TrackingOrders.Anywhere;
}
