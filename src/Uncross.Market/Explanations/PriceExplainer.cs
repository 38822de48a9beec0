namespace Uncross.Market;

/// <summary>Puts into words each step by which an auction found its price.</summary>
internal static class PriceExplainer
{
    public static IEnumerable<ExplanationStep> Steps(Auction auction, Clearing clearing, Ticks ticks) =>
        auction.Range.IsFixed ? Fixed(auction.Range) : Search(auction, clearing, ticks);

    private static IEnumerable<ExplanationStep> Fixed(AuctionRange range) =>
        [new(range.Rule, "price", $"The price is {range.Prices.Lower}: {range.Source}.") { Kept = [range.Prices] }];

    private static IEnumerable<ExplanationStep> Search(Auction auction, Clearing clearing, Ticks ticks)
    {
        var tieBreaker = auction.TieBreaker;
        var range = auction.Range;
        var cited = auction.Rule.Cites.Price;
        var running = Joined(clearing.Searched, ticks);
        var tieBreakerText = $"The tie breaker is {tieBreaker.Price}: {tieBreaker.Source}.";
        yield return new(tieBreaker.Rule, "tie breaker", tieBreakerText);
        var bounds = range.Prices == AuctionRange.Everywhere ? "" : $"{range.Prices}: ";
        yield return new(range.Rule, "range", $"The range is {bounds}{range.Source}.") { Kept = running };
        foreach (var (step, stretches) in clearing.Steps)
        {
            if (running is [var only] && only.Lower == only.Upper)
            {
                break;
            }

            var kept = Joined(stretches, ticks);
            var removed = Without(running, kept, ticks);
            var effect = removed.Count == 0
                ? "That removes no price."
                : $"That leaves {Listed(kept)}, and removes {Listed(removed)}.";
            var text = $"{Score(step, stretches[0], tieBreaker.Price)} {effect}";
            yield return new(cited, step.Name, text) { Kept = kept, Removed = removed };
            running = kept;
        }

        if (clearing.FellBack)
        {
            var text = $"On one side no limit order is priced at or through {running[0].Lower}, "
                + "so the auction runs at the tie breaker instead.";
            yield return new(cited, "no limit order", text) { Kept = [clearing.At.Prices], Removed = running };
        }
    }

    private static string Score(PriceStep step, Stretch best, Price tieBreaker) => step switch
    {
        _ when step == PriceStep.MostShares => $"The most shares that can trade are {Explainer.Figure(best.Executed)}.",
        _ when step == PriceStep.LeastImbalance => $"The least imbalance is {Explainer.Figure(best.Imbalance)} shares.",
        _ when step == PriceStep.NearestTieBreaker =>
            $"The nearest to {tieBreaker} is {best.Prices.Lower.DistanceTo(tieBreaker)} away.",
        _ => "Of two prices equally near, the lower wins.",
    };

    private static List<PriceRange> Joined(List<Stretch> stretches, Ticks ticks)
    {
        var joined = new List<PriceRange>();
        foreach (var prices in stretches.Select(stretch => stretch.Prices))
        {
            if (joined.Count > 0 && ticks.Above(joined[^1].Upper) == prices.Lower)
            {
                joined[^1] = joined[^1] with { Upper = prices.Upper };
            }
            else
            {
                joined.Add(prices);
            }
        }

        return joined;
    }

    /// <summary>
    /// Returns the running prices that were not kept. Each kept range lies within one of the running ones.
    /// </summary>
    private static List<PriceRange> Without(List<PriceRange> running, List<PriceRange> kept, Ticks ticks)
    {
        var removed = new List<PriceRange>();
        foreach (var range in running)
        {
            var from = range.Lower;
            foreach (var hole in kept.Where(hole => range.Contains(hole.Lower)))
            {
                removed.Add(new PriceRange(from, ticks.Below(hole.Lower)));
                from = ticks.Above(hole.Upper);
            }

            removed.Add(range with { Lower = from });
        }

        return removed.FindAll(range => range.Lower <= range.Upper);
    }

    private static string Listed(List<PriceRange> ranges) => string.Join(" and ", ranges.Select(InWords));

    private static string InWords(PriceRange range) => range switch
    {
        _ when range.Lower == range.Upper => $"{range.Lower}",
        _ when range.Upper == Price.Highest => $"all from {range.Lower} up",
        _ when range.Lower == AuctionRange.Everywhere.Lower => $"all up to {range.Upper}",
        _ => $"{range}",
    };
}
