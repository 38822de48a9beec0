namespace Uncross.Market;

/// <summary>Sends an order that has just arrived, been released or been elected to where it belongs.</summary>
internal static class Arrival
{
    /// <param name="collarFrom">For an elected stop, the price from which its market order collar is measured.</param>
    public static void Handle(RuleContext context, Order order, Price? collarFrom = null)
    {
        if (order.Terms.Tif is TimeInForce.Open or TimeInForce.Close)
        {
            context.Emit(new Queued(order.Key, OrderPlace.Auction, LateOrders.PriceOnArrival(context, order)));
        }
        else if (order.IsStop)
        {
            context.Emit(new Queued(order.Key, OrderPlace.Stops));
        }
        else if (!MayTrade(context.State, order))
        {
            Wait(context, order);
        }
        else if (order.Terms.IsMarket)
        {
            MarketOrders.Enter(context, order, collarFrom);
        }
        else if (order.IsPeg)
        {
            Pegs.Enter(context, order);
        }
        else
        {
            Matching.Match(context, order, order.Terms.Limit!.Value);
        }
    }

    public static bool MayTrade(MarketState state, Order order) =>
        state.IsTrading && (order.Terms.Tif != TimeInForce.Rho || HasOpened(state));

    private static bool HasOpened(MarketState state) => state.Stage == Stage.Regular && state.Opening is null;

    private static void Wait(RuleContext context, Order order)
    {
        // An intermarket sweep order does not wait for the opening process, but what is left of it does.
        var sweepsFirst = order.IsIso && context.State.IsRegularTrading;
        var restriction = sweepsFirst ? ShortSales.RestrictionOf(context.State, order) : null;
        if (!sweepsFirst || Matching.Take(context, order, order.Terms.Limit!.Value, restriction))
        {
            var lateAt = LateOrders.PriceOnArrival(context, order);
            context.Emit(new Queued(order.Key, OrderPlace.Waiting, lateAt, LosesIso: sweepsFirst));
        }
    }
}
