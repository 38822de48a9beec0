namespace Uncross.Market;

/// <summary>The prices that auctions are measured from (rules 3.2 to 3.4).</summary>
internal static class Anchors
{
    /// <summary>The Final Last Sale Eligible Trade, or FLSET.</summary>
    public static Anchor FinalLastSale(RuleContext context) => context.State switch
    {
        { Halt: { } halt } => new(halt.FinalLastSale, "the final last sale before the halt", "3.2"),
        _ when OurRecentSale(context) is { } ours => new(ours, "the final last sale, which is our own of a moment before", "3.2"),
        { Tape.LastRegularSale: { } sale } => new(sale, "the final last sale, which is today's latest on any venue", "3.2"),
        var state => new(state.Tape.PreviousClose!.Value, "the previous close, there being no sale yet in regular hours", "3.2"),
    };

    public static Price? OurRecentSale(RuleContext context) =>
        context.State.Tape.OurLastRegularSale is { } sale && sale.Time + context.Settings.OwnLastSaleWithin >= context.Now ? sale.Price : null;

    public static Anchor MidpointOrFinalLastSale(RuleContext context)
    {
        var (nbbo, settings) = (context.State.Nbbo, context.Settings);
        if (nbbo is { Bid: { } bid, Ask: { } ask, Midpoint: { } midpoint })
        {
            var tooWide = settings.ByPrice(midpoint, settings.ValidNbboLow, settings.ValidNbboMiddle, settings.ValidNbboHigh);
            if (!tooWide.IsReachedBy(ask - midpoint, midpoint))
            {
                return new(midpoint, $"the midpoint of a valid NBBO, {bid} to {ask}", "3.3");
            }
        }

        return FinalLastSale(context);
    }

    public static AuctionRange CollarRange(RuleContext context, Anchor centre)
    {
        var (price, settings) = (centre.Price, context.Settings);
        var percent = settings.ByPrice(price, settings.CollarRangeLow, settings.CollarRangeMiddle, settings.CollarRangeHigh);
        return new(new PriceRange(price - percent.Of(price), price + percent.Of(price)),
            $"the collar range, {percent} either side of {price}", "3.4");
    }
}
