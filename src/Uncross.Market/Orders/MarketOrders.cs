namespace Uncross.Market;

/// <summary>
/// A market order trades within a collar, and never rests. See "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class MarketOrders
{
    /// <summary>
    /// The collar is measured from the far side of the NBBO or, failing that, from our best working price there.
    /// </summary>
    public static Price? CollarFrom(MarketState state, Side side) =>
        state.Nbbo.Far(side) ?? state.Places[side.Opposite()].Levels.Best?.Price;

    public static void Enter(RuleContext context, Order order, Price? collarFrom)
    {
        // A market order that waited and was released may find that market orders are not taken now.
        var taken = order.Terms.Stop is not null || OrderWindows.ForMarketOrder(context, order.Terms) is null;
        if (taken && (collarFrom ?? CollarFrom(context.State, order.Side)) is { } from)
        {
            var width = Price.Max(context.Settings.MarketCollarAmount, context.Settings.MarketCollarPercent.Of(from));
            Matching.Match(context, order, order.Side.Beyond(from, width));
        }
        else
        {
            context.Cancel(order, CancelReason.Unfilled);
        }
    }
}
