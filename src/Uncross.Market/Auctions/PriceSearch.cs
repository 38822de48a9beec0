namespace Uncross.Market;

/// <summary>One step of an auction's price rule. It keeps the prices that score lowest, and hands them to the next step.</summary>
internal sealed record PriceStep(string Name, Func<List<Stretch>, Price, Ticks, List<Stretch>> Keep)
{
    public static readonly PriceStep MostShares = new("most shares", (prices, _, _) => Lowest(prices, stretch => -stretch.Executed));

    public static readonly PriceStep LeastImbalance = new(
        "least imbalance", (prices, _, _) => Lowest(prices, stretch => stretch.Imbalance));

    public static readonly PriceStep NearestTieBreaker = new("nearest the tie breaker", (prices, tieBreaker, ticks) =>
        Lowest([.. prices.SelectMany(stretch => TicksNearest(stretch, tieBreaker, ticks))],
            tick => tick.Prices.Lower.DistanceTo(tieBreaker).Units));

    public static readonly PriceStep Lower = new("the lower", (prices, _, _) => prices[..1]);

    private static List<Stretch> Lowest(List<Stretch> prices, Func<Stretch, long> score)
    {
        var best = prices.Min(score);
        return prices.FindAll(stretch => score(stretch) == best);
    }

    /// <summary>One tick, or two when the price lies between them.</summary>
    private static IEnumerable<Stretch> TicksNearest(Stretch stretch, Price price, Ticks ticks)
    {
        var inside = Price.Min(Price.Max(price, stretch.Prices.Lower), stretch.Prices.Upper);
        return new[] { ticks.AtOrBelow(inside), ticks.AtOrAbove(inside) }.Distinct()
            .Select(tick => stretch with { Prices = new PriceRange(tick, tick) });
    }
}

/// <summary>Where an auction would run, with the working that led there.</summary>
/// <param name="Searched">The whole range.</param>
/// <param name="Steps">What each step kept.</param>
/// <param name="FellBack">The steps' price had no limit order on one side, so the tie breaker stands (rule 4.17).</param>
internal sealed record Clearing(Stretch At, List<Stretch> Searched, List<(PriceStep Step, List<Stretch> Kept)> Steps, bool FellBack)
{
    public Price Price => At.Prices.Lower;

    public long Qty => At.Executed;

    /// <summary>Absent when nothing would execute.</summary>
    public Price? TradedPrice => Qty > 0 ? Price : null;
}

/// <summary>The one search behind every auction price and every figure of an auction update.</summary>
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
