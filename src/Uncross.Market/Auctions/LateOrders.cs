namespace Uncross.Market;

/// <summary>Rule 3.1: a late buy works no higher than the best NBB since it arrived, and a late sell mirrors that.</summary>
internal static class LateOrders
{
    /// <summary>Null if the order works at its limit.</summary>
    public static Price? PriceOnArrival(Floor floor, Order order)
    {
        var isLate = order.Terms.Late
            || (order.Terms is { Tif: TimeInForce.Rho, Limit: not null, Peg: null } && Windows.IsPastOpenCutOff(floor));
        return isLate && floor.State.Nbbo.Near(order.Side) is { } near && !order.Side.Reaches(near, order.Cap) ? near : null;
    }

    public static void Follow(Floor floor, BookSide book)
    {
        if (book.Late.IsEmpty || floor.State.Nbbo.Near(book.Side) is not { } near)
        {
            return;
        }

        floor.Movers.Clear();
        book.Late.CollectBelow(book.Side.Rank(near), floor.Movers);
        foreach (var order in floor.Movers)
        {
            floor.Emit(new Repriced(order.Key, Pricing.At(book.Side.HoldTo(order.Cap, near)) with { Cap = order.Cap }));
        }
    }
}
