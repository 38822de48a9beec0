using System.Globalization;

namespace Uncross.Market;

/// <summary>Puts an auction's own working into words. It works nothing out, so it cannot disagree with the auction.</summary>
internal static class Explainer
{
    public static void Note(
        RuleContext context, TradeKind kind, AuctionOutcome outcome, string rule, string text, Price? price = null, long qty = 0) =>
        context.Witness?.Invoke(new Explanation(kind, Now(context), outcome, price, qty, [new ExplanationStep(rule, "outcome", text)]));

    public static Explanation Of(
        RuleContext context, Auction auction, List<Entrant> entrants, Interest interest, Clearing clearing, List<MatchedPair> pairs)
    {
        var (rule, ticks) = (auction.Rule, context.State.Ticks);
        var outcome = clearing.Qty > 0
            ? $"{Figure(clearing.Qty)} shares trade at {clearing.Price}, "
                + $"where {Figure(clearing.At.BuyQty)} would buy and {Figure(clearing.At.SellQty)} would sell."
            : "No shares trade.";
        List<ExplanationStep> steps =
        [
            Eligible(rule, entrants),
            .. auction.Range.IsFixed ? Fixed(auction.Range) : Search(auction, clearing, ticks),
            new(rule.Cites.Price, "result", outcome),
            .. pairs.Count > 0 ? [Fills(rule, pairs)] : Array.Empty<ExplanationStep>(),
        ];
        var explanation = new Explanation(rule.Kind, Now(context), AuctionOutcome.Ran, clearing.TradedPrice, clearing.Qty, steps);
        return WithOrders(explanation, rule, entrants, pairs) with
        {
            Range = auction.Range.Prices == AuctionRange.Everywhere ? null : auction.Range.Prices,
            TieBreaker = auction.TieBreaker.Price,
            Curve = interest.Over(AuctionRange.Everywhere, ticks),
            Searched = clearing.Searched,
        };
    }

    public static Explanation OfMatch(RuleContext context, List<Entrant> entrants, List<MatchedPair> pairs)
    {
        var (rule, qty) = (AuctionRules.MarketClose, pairs.Sum(pair => (long)pair.Qty));
        var result = new ExplanationStep(
            "6.2", "match", $"{Figure(qty)} shares match by time and wait for the official close. The rest are cancelled.");
        return WithOrders(new Explanation(rule.Kind, Now(context), AuctionOutcome.Matched, null, qty, [Eligible(rule, entrants), result]),
            rule, entrants, pairs);
    }

    private static string Figure(long shares) => shares.ToString("N0", CultureInfo.InvariantCulture);

    private static Stamp Now(RuleContext context) => new(context.Date, context.Now, context.State.Stamp.Seq);

    private static Explanation WithOrders(Explanation explanation, AuctionRule rule, List<Entrant> entrants, List<MatchedPair> pairs) =>
        explanation with
        {
            Orders =
            [
                .. from side in new[] { Side.Buy, Side.Sell }
                   from entrant in Allocator.InPriority(entrants, side, rule.Priority, null)
                   select new ExplainedOrder(entrant.Order.Key, side, entrant.Price, entrant.Qty, SharesOf(entrant, rule.Priority)),
            ],
            Fills = pairs.ConvertAll(pair => new ExplainedFill(pair.Buyer.Order, pair.Seller.Order, pair.Qty)),
        };

    private static string? SharesOf(Entrant entrant, Priority priority) =>
        priority == Priority.PriceClassTime && entrant.Price is not null ? entrant.Class.ToString().ToLowerInvariant() : null;

    private static ExplanationStep Eligible(AuctionRule rule, List<Entrant> entrants)
    {
        return new(rule.Cites.Orders, "orders", $"Eligible: {Count(Side.Buy, "buy")}, and {Count(Side.Sell, "sell")}.");

        string Count(Side side, string verb)
        {
            var ofSide = entrants.FindAll(entrant => entrant.Order.Side == side);
            var orders = ofSide.DistinctBy(entrant => entrant.Order).Count();
            return $"{orders} {(orders == 1 ? "order" : "orders")} to {verb} {Figure(ofSide.Sum(entrant => (long)entrant.Qty))} shares";
        }
    }

    private static IEnumerable<ExplanationStep> Fixed(AuctionRange range) =>
        [new(range.Rule, "price", $"The price is {range.Prices.Lower}: {range.Source}.") { Kept = [range.Prices] }];

    private static IEnumerable<ExplanationStep> Search(Auction auction, Clearing clearing, Ticks ticks)
    {
        var (tieBreaker, range, cited) = (auction.TieBreaker, auction.Range, auction.Rule.Cites.Price);
        var running = Joined(clearing.Searched, ticks);
        yield return new(tieBreaker.Rule, "tie breaker", $"The tie breaker is {tieBreaker.Price}: {tieBreaker.Source}.");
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
            var effect = removed.Count == 0 ? "That removes no price." : $"That leaves {Listed(kept)}, and removes {Listed(removed)}.";
            var text = $"{Score(step, stretches[0], tieBreaker.Price)} {effect}";
            yield return new(cited, step.Name, text) { Kept = kept, Removed = removed };
            running = kept;
        }

        if (clearing.FellBack)
        {
            var text =
                $"On one side no limit order is priced at or through {running[0].Lower}, so the auction runs at the tie breaker instead.";
            yield return new(cited, "no limit order", text) { Kept = [clearing.At.Prices], Removed = running };
        }
    }

    private static string Score(PriceStep step, Stretch best, Price tieBreaker) =>
        step == PriceStep.MostShares ? $"The most shares that can trade are {Figure(best.Executed)}."
        : step == PriceStep.LeastImbalance ? $"The least imbalance is {Figure(best.Imbalance)} shares."
        : step == PriceStep.NearestTieBreaker ? $"The nearest to {tieBreaker} is {best.Prices.Lower.DistanceTo(tieBreaker)} away."
        : "Of two prices equally near, the lower wins.";

    private static ExplanationStep Fills(AuctionRule rule, List<MatchedPair> pairs) => new(rule.Cites.Fills, "fills", rule.Priority switch
    {
        Priority.PriceClassTime =>
            "Market orders fill first by time, then limit orders by price; at one price displayed shares, then hidden, then reserve",
        Priority.PriceTime => "Market orders fill first by time, then limit orders by price and time",
        _ => "Orders fill oldest first, whatever their prices",
    } + $": {pairs.Count} {(pairs.Count == 1 ? "trade" : "trades")}.");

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

    /// <summary>Each kept range lies within one of the running ones.</summary>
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

    private static string Listed(List<PriceRange> ranges) => string.Join(" and ", ranges.Select(range => range switch
    {
        _ when range.Lower == range.Upper => $"{range.Lower}",
        _ when range.Upper == Price.Highest => $"all from {range.Lower} up",
        _ when range.Lower == AuctionRange.Everywhere.Lower => $"all up to {range.Upper}",
        _ => $"{range}",
    }));
}
