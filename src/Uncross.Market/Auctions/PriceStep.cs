namespace Uncross.Market;

/// <summary>
/// One step of an auction's price rule. It keeps the prices that score lowest, and hands them to the next step.
/// </summary>
internal sealed record PriceStep(string Name, Func<List<Stretch>, Price, Ticks, List<Stretch>> Keep)
{
    public static readonly PriceStep MostShares =
        new("most shares", (prices, _, _) => Lowest(prices, stretch => -stretch.Executed));

    public static readonly PriceStep LeastImbalance =
        new("least imbalance", (prices, _, _) => Lowest(prices, stretch => stretch.Imbalance));

    public static readonly PriceStep NearestTieBreaker = new("nearest the tie breaker", KeepNearest);

    public static readonly PriceStep Lower = new("the lower", (prices, _, _) => prices[..1]);

    private static List<Stretch> KeepNearest(List<Stretch> prices, Price tieBreaker, Ticks ticks)
    {
        List<Stretch> candidates = [.. prices.SelectMany(stretch => TicksNearest(stretch, tieBreaker, ticks))];
        return Lowest(candidates, tick => tick.Prices.Lower.DistanceTo(tieBreaker).Units);
    }

    private static List<Stretch> Lowest(List<Stretch> prices, Func<Stretch, long> score)
    {
        var best = prices.Min(score);
        return prices.FindAll(stretch => score(stretch) == best);
    }

    /// <summary>Returns one tick, or two when the price lies between them.</summary>
    private static IEnumerable<Stretch> TicksNearest(Stretch stretch, Price price, Ticks ticks)
    {
        var inside = Price.Min(Price.Max(price, stretch.Prices.Lower), stretch.Prices.Upper);
        return new[] { ticks.AtOrBelow(inside), ticks.AtOrAbove(inside) }.Distinct()
            .Select(tick => stretch with { Prices = new PriceRange(tick, tick) });
    }
}
