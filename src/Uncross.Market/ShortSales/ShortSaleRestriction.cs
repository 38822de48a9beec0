namespace Uncross.Market;

/// <summary>What the short sale price test allows at one instant.</summary>
/// <param name="Bid">The NBB. A short sale may trade only above it.</param>
/// <param name="Floor">The tick above the NBB, which is the lowest price at which a short sale may work.</param>
internal sealed record ShortSaleRestriction(Price Bid, Price Floor)
{
    /// <summary>The auction's one price is not above the NBB, so restricted short sales take no part.</summary>
    public bool SitsOut { get; init; }

    /// <summary>A trade need not be at a whole tick, because a midpoint may lie between two.</summary>
    public Price LowestTrade => Bid + new Price(1);

    /// <summary>Raises a price to the floor. A market order, which has none, works at the floor.</summary>
    public Price Hold(Price? price) => Price.Max(price ?? Floor, Floor);
}
