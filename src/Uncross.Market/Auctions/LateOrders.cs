namespace Uncross.Market;

/// <summary>
/// Prices late auction orders. A late buy works no higher than the best NBB since it arrived, and a late sell no lower
/// than the best NBO. See "The opening and closing auctions" in docs/rules.md.
/// </summary>
internal static class LateOrders
{
    /// <summary>Returns null if the order works at its limit.</summary>
    public static Price? PriceOnArrival(RuleContext context, Order order)
    {
        var isRhoLimit = order.Terms is { Tif: TimeInForce.Rho, Limit: not null, Peg: null };
        var isLate = order.Terms.Late || (isRhoLimit && OrderWindows.IsPastOpenCutOff(context));
        if (!isLate || context.State.Nbbo.Near(order.Side) is not { } near)
        {
            return null;
        }

        return order.Side.Reaches(near, order.Cap) ? null : near;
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
            var price = book.Side.HoldTo(order.Cap, near);
            context.Emit(new Repriced(order.Key, new Pricing(price, price, order.Cap)));
        }
    }
}
