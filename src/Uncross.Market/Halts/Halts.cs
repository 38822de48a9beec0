namespace Uncross.Market;

/// <summary>Starts and ends halts. See "Halts and IPOs" in docs/rules.md.</summary>
internal static class Halts
{
    public static Refusal? Halt(RuleContext context, HaltReason reason)
    {
        var state = context.State;
        if (CheckHaltable(state) is { } refusal)
        {
            return refusal;
        }

        var isNews = reason == HaltReason.News;
        var interruptsQuoteOnly = isNews && state.Halt?.Period is not null;
        if (state.Halt is not null && state.Opening is null && !interruptsQuoteOnly)
        {
            return new(
                RejectReason.AlreadyHalted,
                "The symbol is halted already; only a news halt may interrupt a quote-only period.");
        }

        if (isNews)
        {
            Begin(context, HaltCause.News, quoteOnly: null);
        }
        else
        {
            Begin(context, HaltCause.Pause, context.Settings.HaltQuoteOnly);
        }

        return null;
    }

    public static Refusal? Resume(RuleContext context)
    {
        var state = context.State;
        var refusal = CheckHaltable(state) ?? state switch
        {
            { Halt: null } => new(RejectReason.NotHalted, "Only a halted symbol can be resumed."),
            { Halt.Period: not null } or { Opening: not null } =>
                new(RejectReason.NotHalted, "The symbol is reopening already."),
            _ when Breakers.HaveClosedTheMarket(state) =>
                new(RejectReason.MarketClosed, "A level 3 breaker halts trading for the rest of the day."),
            _ => null,
        };
        if (refusal is not null)
        {
            return refusal;
        }

        if (state.IsOurListing)
        {
            var length = state.Halt!.IsIpo ? context.Settings.IpoQuoteOnly : context.Settings.HaltQuoteOnly;
            QuoteOnly.Start(context, length);
        }
        else
        {
            OpeningProcess.Start(context, context.Now + context.Settings.ReopeningWait);
        }

        return null;
    }

    /// <summary>Halts the symbol. One that is halted already keeps the prices that its halt began with.</summary>
    /// <param name="quoteOnly">The quote-only period that our own listing starts at once, if any.</param>
    public static void Begin(RuleContext context, HaltCause cause, TimeSpan? quoteOnly)
    {
        var state = context.State;
        var halt = state.Halt ?? AtPresentPrices(context, cause);
        if (LimitStates.BandHit(state) is { } band)
        {
            halt = halt with { Reference = band, CollarsFrom = state.Bands!.Value };
        }

        context.Emit(new HaltChanged(halt with { Cause = cause, Period = null }));
        StopTrading(context);
        if (quoteOnly is { } length && state.IsOurListing)
        {
            QuoteOnly.Start(context, length);
        }
    }

    /// <summary>
    /// Clears away what no halt keeps: quotes, bands, a pending opening and repriced orders. An option series' halt
    /// does this too.
    /// </summary>
    public static void StopTrading(RuleContext context)
    {
        var state = context.State;
        context.Emit(new QuotesForgotten());
        PriceBands.Lift(context);
        if (state.SuppliedBands is not null)
        {
            context.Emit(new BandsSupplied(null));
        }

        if (state.BandReference is not null)
        {
            context.Emit(new ReferenceSet(null));
        }

        OpeningProcess.End(context);
        Repricing.ReturnToLimits(context);
    }

    public static void AwaitIpo(RuleContext context)
    {
        var issuePrice = context.State.Tape.PreviousClose!.Value;
        context.Emit(new HaltChanged(Market.Halt.At(HaltCause.Ipo, isIpo: true, issuePrice)));
    }

    /// <summary>A news halt that was not resumed, and a pending IPO, outlast the day.</summary>
    public static void EndWithTheDay(RuleContext context)
    {
        if (context.State.Halt is { } halt)
        {
            var awaitsResume = halt is { Cause: HaltCause.News, Period: null } && context.State.Opening is null;
            var carries = halt.IsIpo || awaitsResume;
            context.Emit(new HaltChanged(carries ? halt with { Period = null } : null));
        }

        OpeningProcess.End(context);
    }

    public static void CarryIntoNewDay(RuleContext context)
    {
        if (context.State.Halt is { } halt)
        {
            var previousClose = context.State.Tape.PreviousClose!.Value;
            context.Emit(new HaltChanged(Market.Halt.At(halt.Cause, halt.IsIpo, previousClose)));
        }
    }

    private static Halt AtPresentPrices(RuleContext context, HaltCause cause)
    {
        var halt = Market.Halt.At(cause, isIpo: false, Anchors.FinalLastSale(context).Price);
        return context.Settings.ShortSaleTest ? halt with { Bid = context.State.Nbbo.Bid } : halt;
    }

    private static Refusal? CheckHaltable(MarketState state) => state switch
    {
        { IsOption: true } => new(RejectReason.NotOffered, "A series is halted and resumed with its underlying."),
        { Stage: Stage.Ended } => OrderWindows.WhileClosed(state),
        _ => null,
    };
}
