namespace Uncross.Market;

/// <summary>Sends an order that has just arrived, been released or been elected to where it belongs.</summary>
internal static class Arrival
{
    /// <param name="collarFrom">For an elected stop, the price from which its market order collar is measured.</param>
    public static void Handle(Floor floor, Order order, Price? collarFrom = null)
    {
        if (order.Terms.Tif is TimeInForce.Open or TimeInForce.Close)
        {
            floor.Emit(new Queued(order.Key, OrderPlace.Auction, LateOrders.PriceOnArrival(floor, order)));
        }
        else if (order.IsStop)
        {
            floor.Emit(new Queued(order.Key, OrderPlace.Stops));
        }
        else if (!MayTrade(floor.State, order))
        {
            Wait(floor, order);
        }
        else if (order.Terms.IsMarket)
        {
            MarketOrders.Enter(floor, order, collarFrom);
        }
        else if (order.IsPeg)
        {
            Pegs.Enter(floor, order);
        }
        else
        {
            Matching.Match(floor, order, order.Terms.Limit!.Value);
        }
    }

    public static bool MayTrade(MarketState state, Order order) =>
        state.IsTrading && (order.Terms.Tif != TimeInForce.Rho || (state.Stage == Stage.Regular && state.Opening is null));

    private static void Wait(Floor floor, Order order)
    {
        // Rule 5.1: an iso does not wait for the opening process, but what is left of it does.
        var sweepsFirst = order.IsIso && floor.State.IsRegularTrading;
        if (!sweepsFirst || Matching.Take(floor, order, order.Terms.Limit!.Value))
        {
            floor.Emit(new Queued(order.Key, OrderPlace.Waiting, LateOrders.PriceOnArrival(floor, order), LosesIso: sweepsFirst));
        }
    }
}
