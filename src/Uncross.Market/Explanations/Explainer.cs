using System.Globalization;

namespace Uncross.Market;

/// <summary>
/// Puts an auction's own working into words. It works nothing out, so it cannot disagree with the auction.
/// </summary>
internal static class Explainer
{
    public static void Note(
        RuleContext context,
        TradeKind kind,
        AuctionOutcome outcome,
        string rule,
        string text,
        Price? price = null,
        long qty = 0)
    {
        if (context.Witness is { } witness)
        {
            var step = new ExplanationStep(rule, "outcome", text);
            witness(new Explanation(kind, Now(context), outcome, price, qty, [step]));
        }
    }

    public static Explanation Of(
        RuleContext context,
        Auction auction,
        List<Entrant> entrants,
        Interest interest,
        Clearing clearing,
        List<MatchedPair> pairs)
    {
        var rule = auction.Rule;
        var ticks = context.State.Ticks;
        var outcome = clearing.Qty > 0
            ? $"{Figure(clearing.Qty)} shares trade at {clearing.Price}, "
                + $"where {Figure(clearing.At.BuyQty)} would buy and {Figure(clearing.At.SellQty)} would sell."
            : "No shares trade.";
        List<ExplanationStep> steps =
        [
            Eligible(rule, entrants),
            .. PriceTest(auction.Restriction),
            .. PriceExplainer.Steps(auction, clearing, ticks),
            new(rule.Cites.Price, "result", outcome),
        ];
        if (pairs.Count > 0)
        {
            steps.Add(Fills(rule, pairs));
        }

        var explanation = new Explanation(
            rule.Kind, Now(context), AuctionOutcome.Ran, clearing.TradedPrice, clearing.Qty, steps);
        return WithOrders(explanation, rule, entrants, pairs) with
        {
            Range = auction.Range.Prices == AuctionRange.Everywhere ? null : auction.Range.Prices,
            TieBreaker = auction.TieBreaker.Price,
            Curve = interest.Over(AuctionRange.Everywhere, ticks),
            Searched = clearing.Searched,
        };
    }

    /// <summary>Its quantity is all that has matched so far, this session included.</summary>
    public static Explanation OfMatch(
        RuleContext context, List<Entrant> entrants, List<MatchedPair> pairs, bool isLastSession)
    {
        var rule = AuctionRules.MarketClose;
        var qty = pairs.Sum(pair => (long)pair.Qty);
        var rest = isLastSession
            ? "The rest are cancelled"
            : "The rest carry over, if their orders have a later session";
        var text = $"{Figure(qty)} shares match by time and wait for the official close. {rest}.";
        var soFar = context.State.MarketClose.MatchedQty + qty;
        ExplanationStep[] steps = [Eligible(rule, entrants), new("6.2", "match", text)];
        var explanation = new Explanation(rule.Kind, Now(context), AuctionOutcome.Matched, null, soFar, steps);
        return WithOrders(explanation, rule, entrants, pairs);
    }

    public static string Figure(long shares) => shares.ToString("N0", CultureInfo.InvariantCulture);

    private static Stamp Now(RuleContext context) => new(context.Date, context.Now, context.State.Stamp.Seq);

    private static Explanation WithOrders(
        Explanation explanation, AuctionRule rule, List<Entrant> entrants, List<MatchedPair> pairs)
    {
        var buys = Allocator.InPriority(entrants, Side.Buy, rule.Priority, null);
        var sells = Allocator.InPriority(entrants, Side.Sell, rule.Priority, null);
        return explanation with
        {
            Orders = [.. buys.Concat(sells).Select(entrant => Explained(entrant, rule.Priority))],
            Fills = pairs.ConvertAll(pair => new ExplainedFill(pair.Buyer.Order, pair.Seller.Order, pair.Qty)),
        };
    }

    private static ExplainedOrder Explained(Entrant entrant, Priority priority)
    {
        var classCounts = priority == Priority.PriceClassTime && entrant.Price is not null;
        var shares = classCounts ? entrant.Class.ToString().ToLowerInvariant() : null;
        return new ExplainedOrder(entrant.Order.Key, entrant.Side, entrant.Price, entrant.Qty, shares);
    }

    private static ExplanationStep Eligible(AuctionRule rule, List<Entrant> entrants)
    {
        var buys = SideInWords(entrants, Side.Buy, "buy");
        var sells = SideInWords(entrants, Side.Sell, "sell");
        return new(rule.Cites.Orders, "orders", $"Eligible: {buys}, and {sells}.");
    }

    private static ExplanationStep[] PriceTest(ShortSaleRestriction? restriction)
    {
        if (restriction is null)
        {
            return [];
        }

        var effect = restriction.SitsOut
            ? "takes no part, since the price is not above that"
            : $"works no lower than {restriction.Floor}";
        var text = $"The short sale price test is on, and the NBB is {restriction.Bid}. "
            + $"A short sale that was not shown on the book {effect}.";
        return [new("9.5", "short sales", text)];
    }

    private static string SideInWords(List<Entrant> entrants, Side side, string verb)
    {
        var ofSide = entrants.FindAll(entrant => entrant.Order.Side == side);
        var orders = ofSide.DistinctBy(entrant => entrant.Order).Count();
        var noun = orders == 1 ? "order" : "orders";
        var shares = ofSide.Sum(entrant => (long)entrant.Qty);
        return $"{orders} {noun} to {verb} {Figure(shares)} shares";
    }

    private static ExplanationStep Fills(AuctionRule rule, List<MatchedPair> pairs)
    {
        var priority = rule.Priority switch
        {
            Priority.PriceClassTime => "Market orders fill first by time, then limit orders by price; "
                + "at one price displayed shares, then hidden, then reserve",
            Priority.PriceTime => "Market orders fill first by time, then limit orders by price and time",
            _ => "Orders fill oldest first, whatever their prices",
        };
        var noun = pairs.Count == 1 ? "trade" : "trades";
        return new(rule.Cites.Fills, "fills", $"{priority}: {pairs.Count} {noun}.");
    }
}
