namespace Uncross.Market;

/// <summary>Rule 3.1: a late buy works no higher than the best NBB since it arrived, and a late sell mirrors that.</summary>
internal static class LateOrders
{
    /// <summary>Null if the order works at its limit.</summary>
    public static Price? PriceOnArrival(RuleContext context, Order order)
    {
        var isLate = order.Terms.Late
            || (order.Terms is { Tif: TimeInForce.Rho, Limit: not null, Peg: null } && OrderWindows.IsPastOpenCutOff(context));
        return isLate && context.State.Nbbo.Near(order.Side) is { } near && !order.Side.Reaches(near, order.Cap) ? near : null;
    }

    public static void Follow(RuleContext context, BookSide book)
    {
        if (book.Late.IsEmpty || context.State.Nbbo.Near(book.Side) is not { } near)
        {
            return;
        }

        context.OrdersToMove.Clear();
        book.Late.CollectBelow(book.Side.Rank(near), context.OrdersToMove);
        foreach (var order in context.OrdersToMove)
        {
            context.Emit(new Repriced(order.Key, Pricing.At(book.Side.HoldTo(order.Cap, near)) with { Cap = order.Cap }));
        }
    }
}
