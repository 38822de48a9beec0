namespace Uncross.Market;

/// <summary>
/// Trades an incoming order against the book, and then rests or cancels what is left of it. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class Matching
{
    /// <param name="limit">The order's own limit, a peg's price, or a market order's collar.</param>
    public static void Match(RuleContext context, Order order, Price limit, bool keepsTime = false)
    {
        // The NBB that counts is the one that the order finds, before its own trades move it.
        var restriction = ShortSales.RestrictionOf(context.State, order);
        if (!Take(context, order, limit, restriction))
        {
            return;
        }

        if (order.Terms.IsMarket || order.Terms.Tif is TimeInForce.Ioc or TimeInForce.Fok)
        {
            context.Cancel(order, limit <= restriction?.Bid ? CancelReason.ShortSaleTest : CancelReason.Unfilled);
        }
        else if (restriction is not null && limit < restriction.Floor && order.Terms.Peg != Peg.Midpoint)
        {
            Resting.RestAboveBid(context, order, limit, keepsTime, restriction.Floor);
        }
        else
        {
            Resting.Rest(context, order, limit, keepsTime);
        }
    }

    /// <summary>Makes the trades that the order's terms allow, and says whether any of it is left.</summary>
    public static bool Take(RuleContext context, Order order, Price limit, ShortSaleRestriction? restriction)
    {
        var sweep = context.Sweep;
        if (!sweep.Plan(order, limit, restriction))
        {
            return true;
        }

        if (order.Terms.PostOnly)
        {
            context.Cancel(order, CancelReason.PostOnly);
            return false;
        }

        if (sweep.Filled >= order.Required)
        {
            Execute(context, order, sweep.Steps);
        }

        if (sweep.MetTooManyAtLimit)
        {
            context.Cancel(order, CancelReason.PostOnly);
        }

        return order.Open > 0;
    }

    /// <summary>A reserve order shows more once its shown part falls under a round lot.</summary>
    public static void RefillIfLow(RuleContext context, Order order)
    {
        if (order.Place == OrderPlace.Book && order.Shown < context.State.RoundLot && order.Shown < order.FullDisplay)
        {
            context.Emit(new Refilled(order.Key, order.FullDisplay));
        }
    }

    private static void Execute(RuleContext context, Order incoming, List<Sweep.Step> steps)
    {
        Side? aggressor = context.Settings.PublishAggressor ? incoming.Side : null;
        foreach (var (order, qty, price, fromShown) in steps)
        {
            if (price is not { } tradePrice)
            {
                context.Emit(new Cancelled(order.Key, qty, order.Open - qty, CancelReason.MatchPrevention));
                continue;
            }

            var taker = new Party(incoming.Key);
            var maker = new Party(order.Key, fromShown);
            var buyer = incoming.Side == Side.Buy ? taker : maker;
            var seller = incoming.Side == Side.Buy ? maker : taker;
            Sales.Print(context, TradeKind.Continuous, tradePrice, qty, buyer, seller, aggressor);
            Sales.Record(context, tradePrice, qty);
        }

        foreach (var step in steps)
        {
            RefillIfLow(context, step.Order);
        }
    }
}
