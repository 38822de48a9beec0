using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>The sentences of an order's life.</summary>
internal static class OrderWords
{
    public static string Of(CancelReason reason) => reason switch
    {
        CancelReason.Requested => "the member asked, or an operator did for it",
        CancelReason.Replaced => "a replace brought the total down to what had filled (rule 2.11)",
        CancelReason.Expired => "its time in force was up",
        CancelReason.Unfilled =>
            "too little was on offer within its price, the away quote, the bands and any collar, "
            + "and it may not rest (rules 2.2, 2.4)",
        CancelReason.MinQty => "its minimum was not met, and it would have rested through a displayed order (rule 2.9)",
        CancelReason.PostOnly => "it would have taken liquidity (rule 2.8)",
        CancelReason.WouldLockOrCross =>
            "it would have locked or crossed the away quote, and could not slide (rule 2.3)",
        CancelReason.OutsideBands => "it was beyond a band, and could not slide (rule 4.4)",
        CancelReason.MatchPrevention => "it met an order of the same member (rule 2.10)",
        CancelReason.AuctionOver => "its auction was over (rule 3.9)",
        CancelReason.Unmatched => "the other side had run out in its last session of Market Close (rule 6.2)",
        CancelReason.ShortSaleTest => "it was a short sale that the price test did not let trade (rules 9.3, 9.5)",
        CancelReason.NoOfficialClose => "no official close came (rule 6.4)",
        _ => "the venue was down over the Market Close cut-off (rule 6.5)",
    };

    public static string? OfPlacement(IEvent happened, OrderTerms terms, int open) => happened switch
    {
        // The away quote never rests a shown order at one price short of its limit: it would slide it.
        Rested { Shown: > 0, Pricing: var at } rested when at.Working == at.ShownPrice && at.Working != at.Cap =>
            $"Rested {open:N0} at {at.Working}, a tick above the NBB under the short sale price test (rule 9.3), "
            + $"{ShownPart(rested.Shown, open)} shown.",
        Rested rested => $"Rested {open:N0} at {Of(rested.Pricing, terms)}, {ShownPart(rested.Shown, open)} shown.",
        Repriced repriced => $"Now works at {Of(repriced.Pricing, terms)}, and keeps its time.",
        Refilled refilled => $"Refilled to show {refilled.Shown:N0}, at the back of the queue (rule 2.5).",
        Queued { LateAt: { } late } => $"Waited for the auction as a late order, working at {late} (rule 3.1).",
        Queued { Place: OrderPlace.Auction } => "Waited for its auction.",
        Queued { Place: OrderPlace.Stops } => $"Waited, hidden, for its stop price of {terms.Stop} (rule 7.1).",
        Queued { Place: OrderPlace.Unpriced } when terms is { Side: Side.Short, Peg: Peg.Midpoint } =>
            "Had no price: the NBBO was one-sided or crossed, or locked under the price test (rules 2.6, 9.4).",
        Queued { Place: OrderPlace.Unpriced } =>
            "Had no price: its reference was missing or the NBBO crossed (rule 2.6).",
        Queued => "Waited, since it could not trade yet (rule 1.2).",
        Elected => "Elected (rule 7.2).",
        Matched matched => $"{matched.Qty:N0} matched, to trade at the official close (rule 6.2).",
        ShortSaleTestChanged test when terms.Side == Side.Short =>
            test.On ? "The short sale price test began (rule 9.1)." : "The short sale price test was lifted.",
        _ => null,
    };

    /// <summary>Says what part the order had in an auction, or returns null if the auction did not affect it.</summary>
    public static (string Text, bool MissedOut)? PartIn(
        Explanation auction, OrderKey order, OrderTerms terms, OrderPlace place, int open)
    {
        if (auction.Outcome != AuctionOutcome.Ran)
        {
            var isAffected = auction.Outcome is AuctionOutcome.Extended or AuctionOutcome.Converted
                || (auction.Outcome == AuctionOutcome.Released && place == OrderPlace.Waiting);
            return isAffected ? (auction.Steps[0].Text, false) : null;
        }

        var name = $"the {Keywords<TradeKind>.NameOf(auction.Kind)} auction";
        var isBuy = terms.Side == Side.Buy;
        var sameSide = auction.Orders.Where(other => (other.Side == Side.Buy) == isBuy).ToList();
        var position = sameSide.FindIndex(other => other.Order == order);
        if (position < 0)
        {
            var wasLeftOut = auction.Price is not null
                && auction.Kind != TradeKind.MarketClose
                && place is OrderPlace.Book or OrderPlace.Waiting;
            return wasLeftOut ? ($"It was not eligible for {name} (rule {auction.Steps[0].Rule}).", false) : null;
        }

        if (auction.Price is not { } price)
        {
            return ($"Nothing traded in {name}: no buyer and seller met within its range.", true);
        }

        var filled = auction.Fills.Where(fill => fill.Buyer == order || fill.Seller == order).Sum(fill => fill.Qty);
        if (filled == open)
        {
            return ($"Took part in {name}, which printed at {price}.", false);
        }

        var working = sameSide[position].Price;
        var fellShort = isBuy ? working < price : working > price;
        if (fellShort)
        {
            return ($"It worked at {working}, short of the price of {name}, {price}.", true);
        }

        var ahead = sameSide.Take(position).Sum(other => (long)other.Qty);
        return ($"In {name}, {auction.Qty:N0} traded at {price}, and {ahead:N0} on its side were ahead of it.", true);
    }

    private static string ShownPart(int shown, int open) => shown switch
    {
        _ when shown == open => "all",
        0 => "none",
        _ => $"{shown:N0}",
    };

    private static string Of(Pricing pricing, OrderTerms terms) => pricing switch
    {
        _ when terms.Peg is not null => $"{pricing.Working}, its pegged price (rule 2.6)",
        _ when pricing.ShownPrice != pricing.Working =>
            $"{pricing.Working}, slid to show at {pricing.ShownPrice} behind the away quote (rule 2.3)",
        _ when pricing.Working != pricing.Cap && terms.Side == Side.Short =>
            $"{pricing.Working}, short of its limit (rules 2.3, 3.1, 9.4, 9.7)",
        _ when pricing.Working != pricing.Cap => $"{pricing.Working}, short of its limit (rules 2.3, 3.1)",
        _ when pricing.Cap != terms.Limit => $"{pricing.Working}, held by a band (rule 4.4)",
        _ => $"{pricing.Working}",
    };
}
