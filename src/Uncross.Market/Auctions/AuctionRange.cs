namespace Uncross.Market;

/// <summary>The prices at which an auction may run, and why those.</summary>
/// <param name="IsFixed">The range is a single price, which is used as it is even if it is off the tick.</param>
internal readonly record struct AuctionRange(PriceRange Prices, string Source, string Rule, bool IsFixed = false)
{
    public static PriceRange Everywhere => new(new Price(1), Price.Highest);

    public static AuctionRange None(string rule) =>
        new(Everywhere, "every price, since this auction has no bounds", rule);

    public static AuctionRange At(Anchor anchor) =>
        new(new PriceRange(anchor.Price, anchor.Price), anchor.Source, anchor.Rule, IsFixed: true);
}
