namespace Uncross.Market;

/// <summary>This one search finds every auction price and every figure of an auction update.</summary>
internal static class PriceSearch
{
    public static Clearing Find(AuctionRule rule, Interest interest, AuctionRange range, Price tieBreaker, Ticks ticks)
    {
        var searched = range.IsFixed ? [] : interest.Over(range.Prices, ticks);
        if (searched.Count == 0)
        {
            var at = interest.At(range.IsFixed ? range.Prices.Lower : tieBreaker);
            return new Clearing(at, [at], [], FellBack: false);
        }

        var kept = searched;
        var steps = new List<(PriceStep, List<Stretch>)>();
        foreach (var step in rule.Steps)
        {
            kept = step.Keep(kept, tieBreaker, ticks);
            steps.Add((step, kept));
        }

        var price = kept[0].Prices.Lower;
        var fellBack = rule.NeedsLimitsOnBothSides
            && !(interest.HasLimitReaching(Side.Buy, price) && interest.HasLimitReaching(Side.Sell, price));
        return new Clearing(fellBack ? interest.At(tieBreaker) : kept[0], searched, steps, fellBack);
    }
}
