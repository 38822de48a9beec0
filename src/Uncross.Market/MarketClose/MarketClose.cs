namespace Uncross.Market;

/// <summary>
/// Matches orders at the cut-off, and trades them at another venue's official close. See
/// "Cboe Market Close" in docs/rules.md.
/// </summary>
internal static class MarketClose
{
    private static readonly Refusal NotListedElsewhere =
        new(RejectReason.NotOffered, "Only an equity listed on another venue takes its official close from outside.");

    public static TimeOfDay CutOff(MarketState state) => state.Today(state.Settings.MarketCloseCutOff);

    public static TimeOfDay MatchAt(MarketState state) =>
        state is { IsListedElsewhere: true, Places.OnClose.IsEmpty: false, MarketClose.MatchedQty: 0 }
            ? CutOff(state)
            : Deadlines.Never;

    public static void MatchIfDue(RuleContext context, TimeOfDay due)
    {
        var state = context.State;
        if (MatchAt(state) > due)
        {
            return;
        }

        // Only an outage can make the match late.
        if (context.Now > CutOff(state) + context.Settings.OutageGrace)
        {
            var text = $"The venue was down at the cut-off, {CutOff(state)}, and came back too late. "
                + "Every order was cancelled.";
            Explainer.Note(context, TradeKind.MarketClose, AuctionOutcome.CalledOff, "6.5", text);
            context.CancelAll(state.Places.OnClose.Orders, CancelReason.Outage);
        }
        else
        {
            Match(context);
        }
    }

    public static Refusal? Report(RuleContext context, ReportOfficialClose close)
    {
        var state = context.State;
        if ((Check(state, close) ?? Checks.InRange(close.Price)) is { } refusal)
        {
            return refusal;
        }

        if (close.Price == state.Tape.OfficialClose)
        {
            return null;
        }

        context.Emit(new OfficialCloseNoted(close.Price));
        foreach (var trade in state.MarketClose.Trades)
        {
            context.Emit(new Corrected(trade.TradeId, close.Price, trade.Qty, trade.Buyer.Order, trade.Seller.Order));
        }

        if (!state.Places.OnClose.IsEmpty)
        {
            new Auction(context, AuctionRules.MarketClose).PrintOnly();
        }
        else if (state.MarketClose.Trades.Count > 0)
        {
            var text = $"The official close changed to {close.Price}, and every trade was corrected to it.";
            var qty = state.MarketClose.MatchedQty;
            Explainer.Note(context, TradeKind.MarketClose, AuctionOutcome.Corrected, "6.4", text, close.Price, qty);
        }

        return null;
    }

    public static Refusal? Designate(RuleContext context, string venue)
    {
        var refusal = context.State.IsListedElsewhere ? Checks.Name(venue, "venue") : NotListedElsewhere;
        if (refusal is null)
        {
            context.Emit(new VenueDesignated(venue));
        }

        return refusal;
    }

    /// <summary>
    /// Cancels all that does not match. Each order's open shares are then its matched shares, so the same pairs form
    /// again when the price arrives.
    /// </summary>
    private static void Match(RuleContext context)
    {
        var rule = AuctionRules.MarketClose;
        var entrants = Allocator.Entrants(context.State, rule);
        var pairs = Allocator.Pair(entrants, rule.Priority, null);
        context.Witness?.Invoke(Explainer.OfMatch(context, entrants, pairs));
        var matched = pairs
            .SelectMany(pair => new[] { (pair.Buyer.Order, pair.Qty), (pair.Seller.Order, pair.Qty) })
            .AggregateBy(share => share.Order, 0, (sum, share) => sum + share.Qty)
            .ToDictionary();
        foreach (var order in entrants.Select(entrant => entrant.Order))
        {
            var qty = matched.GetValueOrDefault(order.Key);
            if (qty > 0)
            {
                context.Emit(new Matched(order.Key, qty));
            }

            if (qty < order.Open)
            {
                context.Emit(new Cancelled(order.Key, order.Open - qty, qty, CancelReason.Unmatched));
            }
        }

        if (pairs.Count > 0)
        {
            context.Emit(new MarketCloseSize(pairs.Sum(pair => (long)pair.Qty)));
        }
    }

    private static bool GivesOfficialClose(MarketState state, string venue) =>
        venue == state.Listing!.Venue || venue == state.MarketClose.Designated;

    private static Refusal? Check(MarketState state, ReportOfficialClose close) => state switch
    {
        { IsListedElsewhere: false } => NotListedElsewhere,
        { Stage: not Stage.AfterHours } => new(
            RejectReason.OutsideWindow,
            $"An official close is taken from {state.Timetable.Close} until {state.Timetable.EndOfDay}."),
        _ when close.Venue is { } venue && !GivesOfficialClose(state, venue) => new(
            RejectReason.WrongVenue,
            $"The official close must come from {state.Listing!.Venue}, or from a venue that has been designated."),
        _ => null,
    };
}
