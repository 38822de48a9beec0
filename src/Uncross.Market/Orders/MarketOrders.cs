namespace Uncross.Market;

/// <summary>Rule 2.4: a market order trades within a collar, and never rests.</summary>
internal static class MarketOrders
{
    /// <summary>The far side of the NBBO or, failing that, our best working price there.</summary>
    public static Price? CollarFrom(MarketState state, Side side) =>
        state.Nbbo.Far(side) ?? state.Places[side.Opposite()].Levels.Best?.Price;

    public static void Enter(Floor floor, Order order, Price? collarFrom)
    {
        // One that was released may find that market orders are not taken now.
        var taken = order.Terms.Stop is not null || Windows.ForMarketOrder(floor, order.Terms) is null;
        if (taken && (collarFrom ?? CollarFrom(floor.State, order.Side)) is { } from)
        {
            var width = Price.Max(floor.Settings.MarketCollarAmount, floor.Settings.MarketCollarPercent.Of(from));
            Matching.Match(floor, order, order.Side.Beyond(from, width));
        }
        else
        {
            floor.Cancel(order, CancelReason.Unfilled);
        }
    }
}
