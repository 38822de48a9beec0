namespace Uncross.Market;

/// <summary>
/// Opens and reopens the equities that are listed elsewhere. See "The opening process" in docs/rules.md.
/// </summary>
internal static class OpeningProcess
{
    public static void Start(RuleContext context, TimeOfDay givesUpAt) =>
        context.Emit(new OpeningChanged(new Opening(givesUpAt)));

    public static void End(RuleContext context)
    {
        if (context.State.Opening is not null)
        {
            context.Emit(new OpeningChanged(null));
        }
    }

    public static void NoteQuote(RuleContext context, ReportQuote report)
    {
        var state = context.State;
        if (state.Opening is { HasQuote: false } opening
            && report.Venue == state.Listing!.Venue
            && report.Quote.IsTwoSided)
        {
            var waits = WaitsForPrint(state) && !opening.HasPrint;
            TimeOfDay? waitEndsAt = waits ? context.Now + context.Settings.PrintWait : null;
            context.Emit(new OpeningChanged(opening with { HasQuote = true, WaitEndsAt = waitEndsAt }));
        }
    }

    /// <summary>
    /// If a print ends the wait, the NBBO kept from the quote is dropped, and the match uses the NBBO as it then
    /// stands.
    /// </summary>
    public static void NotePrint(RuleContext context, string venue)
    {
        if (context.State.Opening is { HasPrint: false, IsTriggered: false } opening
            && venue == context.State.Listing!.Venue)
        {
            context.Emit(new OpeningChanged(opening with { HasPrint = true, WaitEndsAt = null, Nbbo = null }));
        }
    }

    public static void RunIfTriggered(RuleContext context)
    {
        var state = context.State;
        if (state.Opening is { HasQuote: true, Nbbo: null } opening && state.Nbbo is { Midpoint: not null } nbbo)
        {
            context.Emit(new OpeningChanged(opening with { Nbbo = nbbo }));
        }

        if (state.Opening is not { IsTriggered: true, Nbbo.Midpoint: { } midpoint })
        {
            return;
        }

        if (state.Bands is { } bands && !bands.Contains(midpoint))
        {
            GiveUp(context, $"the midpoint, {midpoint}, was outside the bands, {bands}");
        }
        else
        {
            Finish(context, new Auction(context, AuctionRules.OpeningProcess));
        }
    }

    public static TimeOfDay NextDeadline(MarketState state) =>
        state.Opening is { } opening ? opening.WaitEndsAt ?? opening.GivesUpAt : Deadlines.Never;

    public static void RunIfDue(RuleContext context, TimeOfDay due)
    {
        if (context.State.Opening is { } opening && opening.WaitEndsAt <= due)
        {
            context.Emit(new OpeningChanged(opening with { WaitEndsAt = null }));
            RunIfTriggered(context);
        }

        if (NextDeadline(context.State) <= due)
        {
            var why = context.State.Opening!.HasQuote
                ? "the NBBO stayed crossed or one-sided"
                : "the listing venue had not quoted both sides";
            GiveUp(context, why);
        }
    }

    public static Anchor Midpoint(MarketState state)
    {
        var nbbo = state.Opening!.Nbbo!.Value;
        var source = $"the midpoint of the NBBO, {nbbo.Bid} to {nbbo.Ask}, after {TriggerInWords(state)}";
        return new(nbbo.Midpoint!.Value, source, "5.2");
    }

    private static string TriggerInWords(MarketState state)
    {
        var venue = state.Listing!.Venue;
        if (!WaitsForPrint(state))
        {
            return $"{venue}'s first two-sided quote";
        }

        return state.Opening!.HasPrint
            ? $"{venue}'s first print and first two-sided quote"
            : $"{venue}'s first two-sided quote, which no print followed in time";
    }

    private static bool WaitsForPrint(MarketState state) =>
        state.IsHalted || state.Listing!.Venue is "NYSE" or "NYSEMKT";

    private static void GiveUp(RuleContext context, string why)
    {
        var rule = context.State.IsHalted ? "5.5" : "5.4";
        var text = $"The orders were released with no match, because {why}.";
        Explainer.Note(context, TradeKind.OpeningProcess, AuctionOutcome.Released, rule, text);
        Finish(context, null);
    }

    private static void Finish(RuleContext context, Auction? match)
    {
        if (context.State.Halt is not { } halt)
        {
            match?.Hold();
            End(context);
            Releasing.Waiting(context);
            return;
        }

        BandReferenceRules.RestartMean(context);
        var price = match?.Hold().TradedPrice;
        End(context);
        context.Emit(new HaltChanged(null));
        BandReferenceRules.Start(context, price ?? halt.Reference);
        var live = context.State.Orders.OldestFirst();
        Releasing.Release(context, live.FindAll(order => order.Place is OrderPlace.Book or OrderPlace.Unpriced));
    }
}
