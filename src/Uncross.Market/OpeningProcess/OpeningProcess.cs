namespace Uncross.Market;

/// <summary>Opens and reopens the equities that are listed elsewhere (section 5).</summary>
internal static class OpeningProcess
{
    public static void Start(Floor floor, TimeOfDay givesUpAt) => floor.Emit(new OpeningChanged(new Opening(givesUpAt)));

    public static void End(Floor floor)
    {
        if (floor.State.Opening is not null)
        {
            floor.Emit(new OpeningChanged(null));
        }
    }

    public static void NoteQuote(Floor floor, ReportQuote report)
    {
        var state = floor.State;
        if (state.Opening is { HasQuote: false } opening && report.Venue == state.Listing!.Venue && report.Quote.IsTwoSided)
        {
            var waits = WaitsForPrint(state) && !opening.HasPrint;
            floor.Emit(
                new OpeningChanged(opening with { HasQuote = true, WaitEndsAt = waits ? floor.Now + floor.Settings.PrintWait : null }));
        }
    }

    /// <summary>A print that ends the wait is priced at the NBBO as it then stands, and not the one kept from the quote.</summary>
    public static void NotePrint(Floor floor, string venue)
    {
        if (floor.State.Opening is { HasPrint: false, IsTriggered: false } opening && venue == floor.State.Listing!.Venue)
        {
            floor.Emit(new OpeningChanged(opening with { HasPrint = true, WaitEndsAt = null, Nbbo = null }));
        }
    }

    public static void RunIfTriggered(Floor floor)
    {
        var state = floor.State;
        if (state.Opening is { HasQuote: true, Nbbo: null } opening && state.Nbbo is { Midpoint: not null } nbbo)
        {
            floor.Emit(new OpeningChanged(opening with { Nbbo = nbbo }));
        }

        if (state.Opening is not { IsTriggered: true, Nbbo.Midpoint: { } midpoint })
        {
            return;
        }

        if (state.Bands is { } bands && !bands.Contains(midpoint))
        {
            GiveUp(floor, $"the midpoint, {midpoint}, was outside the bands, {bands}");
        }
        else
        {
            Finish(floor, new Auction(floor, AuctionRules.OpeningProcess));
        }
    }

    public static TimeOfDay NextDeadline(MarketState state) =>
        state.Opening is { } opening ? opening.WaitEndsAt ?? opening.GivesUpAt : Deadlines.Never;

    public static void RunIfDue(Floor floor, TimeOfDay due)
    {
        if (floor.State.Opening is { } opening && opening.WaitEndsAt <= due)
        {
            floor.Emit(new OpeningChanged(opening with { WaitEndsAt = null }));
            RunIfTriggered(floor);
        }

        if (NextDeadline(floor.State) <= due)
        {
            GiveUp(floor,
                floor.State.Opening!.HasQuote ? "the NBBO stayed crossed or one-sided" : "the listing venue had not quoted both sides");
        }
    }

    public static Anchor Midpoint(MarketState state)
    {
        var (opening, venue) = (state.Opening!, state.Listing!.Venue);
        var trigger = !WaitsForPrint(state) ? $"{venue}'s first two-sided quote"
            : opening.HasPrint ? $"{venue}'s first print and first two-sided quote"
            : $"{venue}'s first two-sided quote, which no print followed in time";
        var nbbo = opening.Nbbo!.Value;
        return new(nbbo.Midpoint!.Value, $"the midpoint of the NBBO, {nbbo.Bid} to {nbbo.Ask}, after {trigger}", "5.2");
    }

    private static bool WaitsForPrint(MarketState state) => state.IsHalted || state.Listing!.Venue is "NYSE" or "NYSEMKT";

    private static void GiveUp(Floor floor, string why)
    {
        var rule = floor.State.IsHalted ? "5.5" : "5.4";
        Explainer.Note(
            floor, TradeKind.OpeningProcess, AuctionOutcome.Released, rule, $"The orders were released with no match, because {why}.");
        Finish(floor, null);
    }

    private static void Finish(Floor floor, Auction? match)
    {
        if (floor.State.Halt is not { } halt)
        {
            match?.Hold();
            End(floor);
            Releasing.Waiting(floor);
            return;
        }

        BandReferences.RestartMean(floor);
        var price = match?.Hold().TradedPrice;
        End(floor);
        floor.Emit(new HaltChanged(null));
        BandReferences.Start(floor, price ?? halt.Reference);
        Releasing.Release(floor, floor.State.Orders.OldestFirst().FindAll(order => order.Place is OrderPlace.Book or OrderPlace.Unpriced));
    }
}
