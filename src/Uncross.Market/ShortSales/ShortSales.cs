namespace Uncross.Market;

/// <summary>
/// Says how far the price test holds a short sale back. See "The short sale price test" in docs/rules.md.
/// </summary>
internal static class ShortSales
{
    /// <summary>
    /// Null if the test is off, or there is no NBB. In a halt, the NBB is the one with which it began.
    /// </summary>
    public static ShortSaleRestriction? Restriction(MarketState state) =>
        state.IsShortSaleTestOn ? Above(state, Side.Buy.Best(state.Halt?.Bid, state.Nbbo.Bid)) : null;

    /// <summary>Null for any order but a short sale.</summary>
    public static ShortSaleRestriction? RestrictionOf(MarketState state, Order order) =>
        state.IsShortSaleTestOn && order.IsShort ? Restriction(state) : null;

    /// <summary>
    /// The opening process runs at a midpoint, so a short sale either takes part as it is or sits out. That midpoint
    /// may be a second old, and the NBB may have risen to it since.
    /// </summary>
    public static ShortSaleRestriction? AtOpeningMidpoint(MarketState state)
    {
        var nbbo = state.Opening!.Nbbo!.Value;
        var bid = Side.Buy.Best(nbbo.Bid, state.Nbbo.Bid);
        return state.IsShortSaleTestOn && nbbo.Midpoint <= bid ? Above(state, bid)! with { SitsOut = true } : null;
    }

    /// <summary>
    /// A short sale that is shown on the book is excused at its price. It came to rest there either before the test
    /// began, or above the NBB.
    /// </summary>
    public static bool IsRestricted(Order order) => order.IsShort && (order.Place != OrderPlace.Book || order.IsHidden);

    /// <summary>A midpoint that is rounded down can lie on the NBB even when the NBBO is not locked.</summary>
    public static bool StopsPeg(MarketState state, Peg peg, in Quote nbbo) =>
        state.IsShortSaleTestOn && peg == Peg.Midpoint && nbbo.Midpoint <= nbbo.Bid;

    /// <summary>
    /// Prices an order that a halt or the close sends back to its limit. A shown short sale is excused only where it
    /// stands, so it goes no lower than that or the floor.
    /// </summary>
    public static Pricing BackTowardsLimit(Order order, ShortSaleRestriction? restriction)
    {
        var limit = order.Terms.Limit!.Value;
        if (restriction is null || !order.IsShort || IsRestricted(order))
        {
            return Pricing.At(limit);
        }

        var price = Price.Min(order.Working, restriction.Hold(limit));
        return new Pricing(price, price, limit);
    }

    private static ShortSaleRestriction? Above(MarketState state, Price? nbb) =>
        nbb is { } bid ? new ShortSaleRestriction(bid, state.Ticks.Above(bid)) : null;
}
