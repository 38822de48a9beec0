namespace Uncross.Market;

/// <summary>
/// Finds the prices that auctions are measured from. See "The opening and closing auctions" in docs/rules.md.
/// </summary>
internal static class Anchors
{
    /// <summary>The filings call this the Final Last Sale Eligible Trade.</summary>
    public static Anchor FinalLastSale(RuleContext context)
    {
        var state = context.State;
        if (state.Halt is { } halt)
        {
            return new(halt.FinalLastSale, "the final last sale before the halt", "3.2");
        }

        if (OurRecentSale(context) is { } ours)
        {
            return new(ours, "the final last sale, which is our own of a moment before", "3.2");
        }

        if (state.Tape.LastRegularSale is { } sale)
        {
            return new(sale, "the final last sale, which is today's latest on any venue", "3.2");
        }

        var previousClose = state.Tape.PreviousClose!.Value;
        return new(previousClose, "the previous close, there being no sale yet in regular hours", "3.2");
    }

    public static Price? OurRecentSale(RuleContext context)
    {
        var sale = context.State.Tape.OurLastRegularSale;
        var isRecent = sale?.Time + context.Settings.OwnLastSaleWithin >= context.Now;
        return isRecent ? sale?.Price : null;
    }

    public static Anchor MidpointOrFinalLastSale(RuleContext context)
    {
        var nbbo = context.State.Nbbo;
        var settings = context.Settings;
        if (nbbo is { Bid: { } bid, Ask: { } ask, Midpoint: { } midpoint })
        {
            var tooWide = settings.ByPrice(
                midpoint, settings.ValidNbboLow, settings.ValidNbboMiddle, settings.ValidNbboHigh);
            if (!tooWide.IsReachedBy(ask - midpoint, midpoint))
            {
                return new(midpoint, $"the midpoint of a valid NBBO, {bid} to {ask}", "3.3");
            }
        }

        return FinalLastSale(context);
    }

    public static AuctionRange CollarRange(RuleContext context, Anchor centre)
    {
        var price = centre.Price;
        var settings = context.Settings;
        var percent = settings.ByPrice(
            price, settings.CollarRangeLow, settings.CollarRangeMiddle, settings.CollarRangeHigh);
        var distance = percent.Of(price);
        var prices = new PriceRange(price - distance, price + distance);
        return new(prices, $"the collar range, {percent} either side of {price}", "3.4");
    }
}
