namespace Uncross.Market;

/// <summary>
/// Trades the orders that <see cref="MarketCloseMatch"/> has paired at another venue's official close. See
/// "Cboe Market Close" in docs/rules.md.
/// </summary>
internal static class MarketClose
{
    private static readonly Refusal NotListedElsewhere =
        new(RejectReason.NotOffered, "Only an equity listed on another venue takes its official close from outside.");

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
