namespace Uncross.Market;

/// <summary>Starts and ends halts (rules 4.7, 4.12).</summary>
internal static class Halts
{
    public static Refusal? Halt(Floor floor, HaltReason reason)
    {
        var state = floor.State;
        if (Unavailable(state) is { } refusal)
        {
            return refusal;
        }

        if (state.Halt is { } halt && state.Opening is null && !(halt.Period is not null && reason == HaltReason.News))
        {
            return new(RejectReason.AlreadyHalted, "The symbol is halted already; only a news halt may interrupt a quote-only period.");
        }

        var isNews = reason == HaltReason.News;
        Begin(floor, isNews ? HaltCause.News : HaltCause.Pause, isNews ? null : floor.Settings.HaltQuoteOnly);
        return null;
    }

    public static Refusal? Resume(Floor floor)
    {
        var state = floor.State;
        var refusal = Unavailable(state) ?? state switch
        {
            { Halt: null } => new(RejectReason.NotHalted, "Only a halted symbol can be resumed."),
            { Halt.Period: not null } or { Opening: not null } => new(RejectReason.NotHalted, "The symbol is reopening already."),
            _ when Breakers.HaveClosedTheMarket(state) =>
                new(RejectReason.MarketClosed, "A level 3 breaker halts trading for the rest of the day."),
            _ => null,
        };
        if (refusal is null && state.IsOurListing)
        {
            QuoteOnly.Start(floor, state.Halt!.IsIpo ? floor.Settings.IpoQuoteOnly : floor.Settings.HaltQuoteOnly);
        }
        else if (refusal is null)
        {
            OpeningProcess.Start(floor, floor.Now + floor.Settings.ReopeningWait);
        }

        return refusal;
    }

    /// <summary>Halts the symbol. One that is halted already keeps the prices that its halt began with.</summary>
    /// <param name="quoteOnly">The quote-only period that our own listing starts at once, if any.</param>
    public static void Begin(Floor floor, HaltCause cause, TimeSpan? quoteOnly)
    {
        var state = floor.State;
        var halt = state.Halt ?? Market.Halt.At(cause, isIpo: false, Anchors.FinalLastSale(floor).Price);
        if (LimitStates.BandHit(state) is { } band)
        {
            halt = halt with { Reference = band, CollarsFrom = state.Bands!.Value };
        }

        floor.Emit(new HaltChanged(halt with { Cause = cause, Period = null }));
        StopTrading(floor);
        if (quoteOnly is { } length && state.IsOurListing)
        {
            QuoteOnly.Start(floor, length);
        }
    }

    /// <summary>What every halt clears away, an option series' too.</summary>
    public static void StopTrading(Floor floor)
    {
        var state = floor.State;
        floor.Emit(new QuotesForgotten());
        PriceBands.Lift(floor);
        if (state.SuppliedBands is not null)
        {
            floor.Emit(new BandsSupplied(null));
        }

        if (state.BandReference is not null)
        {
            floor.Emit(new ReferenceSet(null));
        }

        OpeningProcess.End(floor);
        Following.ReturnToLimits(floor);
    }

    public static void AwaitIpo(Floor floor) =>
        floor.Emit(new HaltChanged(Market.Halt.At(HaltCause.Ipo, isIpo: true, floor.State.Tape.PreviousClose!.Value)));

    /// <summary>A news halt that was not resumed, and a pending IPO, outlast the day.</summary>
    public static void EndWithTheDay(Floor floor)
    {
        if (floor.State.Halt is { } halt)
        {
            var carries = halt.IsIpo || (halt is { Cause: HaltCause.News, Period: null } && floor.State.Opening is null);
            floor.Emit(new HaltChanged(carries ? halt with { Period = null } : null));
        }

        OpeningProcess.End(floor);
    }

    public static void CarryIntoNewDay(Floor floor)
    {
        if (floor.State.Halt is { } halt)
        {
            floor.Emit(new HaltChanged(Market.Halt.At(halt.Cause, halt.IsIpo, floor.State.Tape.PreviousClose!.Value)));
        }
    }

    private static Refusal? Unavailable(MarketState state) => state switch
    {
        { IsOption: true } => new(RejectReason.NotOffered, "A series is halted and resumed with its underlying."),
        { Stage: Stage.Ended } => Windows.WhileClosed(state),
        _ => null,
    };
}
