namespace Uncross.Market;

/// <summary>Trades an incoming order against the book, and sees to what is left of it (section 2).</summary>
internal static class Matching
{
    /// <param name="limit">The order's own limit, a peg's price, or a market order's collar.</param>
    public static void Match(RuleContext context, Order order, Price limit, bool keepsTime = false)
    {
        if (!Take(context, order, limit))
        {
            return;
        }

        if (order.Terms.IsMarket || order.Terms.Tif is TimeInForce.Ioc or TimeInForce.Fok)
        {
            context.Cancel(order, CancelReason.Unfilled);
        }
        else
        {
            Resting.Rest(context, order, limit, keepsTime);
        }
    }

    /// <summary>Makes the trades that the order's terms allow, and says whether any of it is left.</summary>
    public static bool Take(RuleContext context, Order order, Price limit)
    {
        var sweep = context.Sweep;
        if (!sweep.Plan(order, limit))
        {
            return true;
        }

        if (order.Terms.PostOnly)
        {
            context.Cancel(order, CancelReason.PostOnly);
            return false;
        }

        if (sweep.Filled >= (order.Terms.Tif == TimeInForce.Fok ? order.Open : order.Minimum))
        {
            Execute(context, order, sweep.Steps);
        }

        if (sweep.MetTooManyAtLimit)
        {
            context.Cancel(order, CancelReason.PostOnly);
        }

        return order.Open > 0;
    }

    /// <summary>Rule 2.5.</summary>
    public static void RefillIfLow(RuleContext context, Order order)
    {
        if (order.Place == OrderPlace.Book && order.Shown < context.State.RoundLot && order.Shown < order.FullDisplay)
        {
            context.Emit(new Refilled(order.Key, order.FullDisplay));
        }
    }

    private static void Execute(RuleContext context, Order incoming, List<Sweep.Step> steps)
    {
        foreach (var (order, qty, price, fromShown) in steps)
        {
            if (price is not { } tradePrice)
            {
                context.Emit(new Cancelled(order.Key, qty, order.Open - qty, CancelReason.MatchPrevention));
                continue;
            }

            var (taker, maker) = (new Party(incoming.Key), new Party(order.Key, fromShown));
            var (buyer, seller) = incoming.Side == Side.Buy ? (taker, maker) : (maker, taker);
            Sales.Print(context, TradeKind.Continuous, tradePrice, qty, buyer, seller);
            Sales.Record(context, tradePrice, qty);
        }

        foreach (var step in steps)
        {
            RefillIfLow(context, step.Order);
        }
    }
}
