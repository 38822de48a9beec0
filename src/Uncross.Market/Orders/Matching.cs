namespace Uncross.Market;

/// <summary>Trades an incoming order against the book, and sees to what is left of it (section 2).</summary>
internal static class Matching
{
    /// <param name="limit">The order's own limit, a peg's price, or a market order's collar.</param>
    public static void Match(Floor floor, Order order, Price limit, bool keepsTime = false)
    {
        if (!Take(floor, order, limit))
        {
            return;
        }

        if (order.Terms.IsMarket || order.Terms.Tif is TimeInForce.Ioc or TimeInForce.Fok)
        {
            floor.Cancel(order, CancelReason.Unfilled);
        }
        else
        {
            Resting.Rest(floor, order, limit, keepsTime);
        }
    }

    /// <summary>Makes the trades that the order's terms allow, and says whether any of it is left.</summary>
    public static bool Take(Floor floor, Order order, Price limit)
    {
        var sweep = floor.Sweep;
        if (!sweep.Plan(order, limit))
        {
            return true;
        }

        if (order.Terms.PostOnly)
        {
            floor.Cancel(order, CancelReason.PostOnly);
            return false;
        }

        if (sweep.Filled >= (order.Terms.Tif == TimeInForce.Fok ? order.Open : order.Minimum))
        {
            Execute(floor, order, sweep.Steps);
        }

        if (sweep.MetTooManyAtLimit)
        {
            floor.Cancel(order, CancelReason.PostOnly);
        }

        return order.Open > 0;
    }

    /// <summary>Rule 2.5.</summary>
    public static void RefillIfLow(Floor floor, Order order)
    {
        if (order.Place == OrderPlace.Book && order.Shown < floor.State.RoundLot && order.Shown < order.FullDisplay)
        {
            floor.Emit(new Refilled(order.Key, order.FullDisplay));
        }
    }

    private static void Execute(Floor floor, Order incoming, List<Sweep.Step> steps)
    {
        foreach (var (order, qty, price, fromShown) in steps)
        {
            if (price is not { } tradePrice)
            {
                floor.Emit(new Cancelled(order.Key, qty, order.Open - qty, CancelReason.MatchPrevention));
                continue;
            }

            var (taker, maker) = (new Party(incoming.Key), new Party(order.Key, fromShown));
            var (buyer, seller) = incoming.Side == Side.Buy ? (taker, maker) : (maker, taker);
            Sales.Print(floor, TradeKind.Continuous, tradePrice, qty, buyer, seller);
            Sales.Record(floor, tradePrice, qty);
        }

        foreach (var step in steps)
        {
            RefillIfLow(floor, step.Order);
        }
    }
}
