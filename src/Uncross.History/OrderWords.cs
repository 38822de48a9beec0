using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>The sentences of an order's life.</summary>
public static class OrderWords
{
    public static string Of(OrderTerms terms) => string.Join(", ", new[]
    {
        $"{Keywords<Side>.NameOf(terms.Side)} {terms.Qty:N0}"
            + $"{(terms.IsMarket ? " at market" : terms.Limit is { } limit ? $" at {limit}" : "")}",
        $"{(terms.Late ? "late " : "")}{Keywords<TimeInForce>.NameOf(terms.Tif)}{(terms.Expires is { } expires ? $" {expires}" : "")}",
        terms.Stop is { } stop ? $"stop {stop}" : null,
        terms.Peg is { } peg ? $"{Keywords<Peg>.NameOf(peg)} peg{(terms.PegOffset is { } offset ? $" offset {offset}" : "")}" : null,
        terms.Display is { } display ? (display == 0 ? "hidden" : $"showing {display:N0}") : null,
        terms.MinQty is { } minimum ? $"minimum {minimum:N0}" : null,
        terms.Discretion is { } discretion ? $"discretion {discretion}" : null,
        terms.PostOnly ? "post only" : terms.PartialPostOnly is { } share ? $"partial post only {share}" : null,
        terms.Iso ? "iso" : null,
        terms.Slide ? null : "no sliding",
        terms.Prevent is { } prevent ? $"prevent {Keywords<Prevention>.NameOf(prevent)}" : null,
        terms.Customer ? "customer" : null,
    }.OfType<string>());

    public static string Of(CancelReason reason) => reason switch
    {
        CancelReason.Requested => "the member asked",
        CancelReason.Replaced => "a replace brought the total down to what had filled (rule 2.11)",
        CancelReason.Expired => "its time in force was up",
        CancelReason.Unfilled =>
            "too little was on offer within its price, the away quote, the bands and any collar, and it may not rest (rules 2.2, 2.4)",
        CancelReason.MinQty => "its minimum was not met, and it would have rested through a displayed order (rule 2.9)",
        CancelReason.PostOnly => "it would have taken liquidity (rule 2.8)",
        CancelReason.WouldLockOrCross => "it would have locked or crossed the away quote, and could not slide (rule 2.3)",
        CancelReason.OutsideBands => "it was beyond a band, and could not slide (rule 4.4)",
        CancelReason.MatchPrevention => "it met an order of the same member (rule 2.10)",
        CancelReason.AuctionOver => "its auction was over (rule 3.9)",
        CancelReason.Unmatched => "the other side had run out at the Market Close cut-off (rule 6.2)",
        CancelReason.NoOfficialClose => "no official close came (rule 6.4)",
        _ => "the venue was down over the Market Close cut-off (rule 6.5)",
    };

    public static string? OfPlacement(IEvent happened, OrderTerms terms, int open) => happened switch
    {
        Rested rested =>
            $"Rested {open:N0} at {Of(rested.Pricing, terms)}, "
            + $"{(rested.Shown == open ? "all" : rested.Shown == 0 ? "none" : $"{rested.Shown:N0}")} shown.",
        Repriced repriced => $"Now works at {Of(repriced.Pricing, terms)}, and keeps its time.",
        Refilled refilled => $"Refilled to show {refilled.Shown:N0}, at the back of the queue (rule 2.5).",
        Queued { LateAt: { } late } => $"Waited for the auction as a late order, working at {late} (rule 3.1).",
        Queued { Place: OrderPlace.Auction } => "Waited for its auction.",
        Queued { Place: OrderPlace.Stops } => $"Waited, hidden, for its stop price of {terms.Stop} (rule 7.1).",
        Queued { Place: OrderPlace.Unpriced } => "Had no price: its reference was missing or the NBBO crossed (rule 2.6).",
        Queued => "Waited, since it could not trade yet (rule 1.2).",
        Elected => "Elected (rule 7.2).",
        Matched matched => $"{matched.Qty:N0} matched, to trade at the official close (rule 6.2).",
        _ => null,
    };

    /// <summary>Null if the auction was nothing to this order.</summary>
    public static (string Text, bool MissedOut)? PartIn(Explanation auction, OrderKey order, OrderTerms terms, OrderPlace place, int open)
    {
        var name = $"the {Keywords<TradeKind>.NameOf(auction.Kind)} auction";
        var line = auction.Orders.Where(other => other.Side == Side.Buy == (terms.Side == Side.Buy)).ToList();
        var at = line.FindIndex(other => other.Order == order);
        var filled = auction.Fills.Where(fill => fill.Buyer == order || fill.Seller == order).Sum(fill => fill.Qty);
        if (auction.Outcome != AuctionOutcome.Ran)
        {
            var concerned = auction.Outcome is AuctionOutcome.Extended or AuctionOutcome.Converted
                || (auction.Outcome == AuctionOutcome.Released && place == OrderPlace.Waiting);
            return concerned ? (auction.Steps[0].Text, false) : null;
        }

        return (at, auction.Price) switch
        {
            ( < 0, not null) when place is OrderPlace.Book or OrderPlace.Waiting && auction.Kind != TradeKind.MarketClose =>
                ($"It was not eligible for {name} (rule {auction.Steps[0].Rule}).", false),
            ( < 0, _) => null,
            (_, null) => ($"Nothing traded in {name}: no buyer and seller met within its range.", true),
            _ when filled == open => ($"Took part in {name}, which printed at {auction.Price}.", false),
            (_, { } price) when line[at].Price is { } working && (terms.Side == Side.Buy ? working < price : working > price) =>
                ($"It worked at {working}, short of the price of {name}, {price}.", true),
            _ => ($"In {name}, {auction.Qty:N0} traded at {auction.Price}, "
                + $"and {line.Take(at).Sum(other => (long)other.Qty):N0} on its side were ahead of it.", true),
        };
    }

    private static string Of(Pricing pricing, OrderTerms terms) => pricing switch
    {
        _ when terms.Peg is not null => $"{pricing.Working}, its pegged price (rule 2.6)",
        _ when pricing.ShownPrice != pricing.Working =>
            $"{pricing.Working}, slid to show at {pricing.ShownPrice} behind the away quote (rule 2.3)",
        _ when pricing.Working != pricing.Cap => $"{pricing.Working}, short of its limit (rules 2.3, 3.1)",
        _ when pricing.Cap != terms.Limit => $"{pricing.Working}, held by a band (rule 4.4)",
        _ => $"{pricing.Working}",
    };
}
