namespace Uncross.Market;

/// <summary>
/// Runs a quote-only period: its start, its extensions, and the auction at its end. See
/// "Halts and IPOs" in docs/rules.md.
/// </summary>
internal static class QuoteOnly
{
    /// <summary>From this extension on, the auction is tried at every update.</summary>
    private const int TriedEarlyFromExtension = 2;

    public static void Start(RuleContext context, TimeSpan length)
    {
        var auction = context.State.Halt!.IsIpo ? TradeKind.Ipo : TradeKind.Halt;
        var period = IsTooLateToReopen(context)
            ? new QuoteOnlyPeriod(TradeKind.VolatilityClose, context.Now, context.State.Timetable.Close)
            : new QuoteOnlyPeriod(auction, context.Now, context.Now + length);
        Set(context, period);
        AnnounceCollars(context, period);
        AuctionUpdates.SendQuoteOnly(context, period);
    }

    /// <summary>
    /// Near the close, a period that would start or be extended leads to the volatility close instead.
    /// </summary>
    public static bool IsTooLateToReopen(RuleContext context) =>
        context.State is { Stage: Stage.Regular, Halt.IsIpo: false }
        && context.Now >= context.State.Today(context.Settings.VolatilityCloseFrom);

    public static void BecomeVolatilityClose(RuleContext context) => Start(context, TimeSpan.Zero);

    public static void Set(RuleContext context, QuoteOnlyPeriod? period)
    {
        context.Emit(new HaltChanged(context.State.Halt! with { Period = period }));
        Phases.Announce(context);
    }

    public static bool IsUpdateTime(RuleContext context, QuoteOnlyPeriod period, TimeOfDay time) =>
        Deadlines.IsMark(time, period.From + context.Settings.UpdateEvery, context.Settings.UpdateEvery);

    public static TimeOfDay NextDeadline(RuleContext context)
    {
        if (context.State.Halt?.Period is not { } period)
        {
            return Deadlines.Never;
        }

        var every = context.Settings.UpdateEvery;
        return TimeOfDay.Min(period.Until, Deadlines.NextMark(context, period.From + every, every));
    }

    public static void EndIfDue(RuleContext context, TimeOfDay due)
    {
        // The volatility close is run by the close itself.
        if (context.State.Halt?.Period is not { Auction: not TradeKind.VolatilityClose } period)
        {
            return;
        }

        var isOver = period.Until <= due;
        if (!isOver && !IsTriedEarly(context, period, due))
        {
            return;
        }

        if ((isOver && period.Forced) || ExtensionReason.Find(context, period) is not { } reason)
        {
            Reopen(context, period);
        }
        else if (isOver)
        {
            Extend(context, period, reason);
        }
    }

    private static bool IsTriedEarly(RuleContext context, QuoteOnlyPeriod period, TimeOfDay due) =>
        period.Extension >= TriedEarlyFromExtension
        && HaltCollars.AreInForce(context.State)
        && IsUpdateTime(context, period, due);

    private static void Extend(RuleContext context, QuoteOnlyPeriod period, ExtensionReason reason)
    {
        var converts = IsTooLateToReopen(context);
        var until = context.Now + context.Settings.Extension;
        var result = converts
            ? "It was too late to extend it, so it became the volatility close (rule 4.15)."
            : $"It was extended to {until}.";
        var outcome = converts ? AuctionOutcome.Converted : AuctionOutcome.Extended;
        var text = $"The auction was held back, because {reason.Cause}. {result}";
        Explainer.Note(context, period.Auction, outcome, reason.Rule, text);
        if (converts)
        {
            BecomeVolatilityClose(context);
            return;
        }

        var extended = period with
        {
            Until = until,
            Extension = period.Extension + 1,
            LowerSteps = period.LowerSteps + (reason.Pressure == Side.Sell ? 1 : 0),
            UpperSteps = period.UpperSteps + (reason.Pressure == Side.Buy ? 1 : 0),
        };
        Set(context, extended);
        AnnounceCollars(context, extended);
    }

    private static void Reopen(RuleContext context, QuoteOnlyPeriod period)
    {
        var state = context.State;
        var halt = state.Halt!;
        var auction = new Auction(context, AuctionRules.After(period));
        BandReferenceRules.RestartMean(context);
        var price = auction.Hold().TradedPrice;
        context.Emit(new HaltChanged(null));
        if (halt.IsIpo || (state.Stage == Stage.Regular && state.Tape.OfficialOpen is null))
        {
            var kind = halt.IsIpo ? OfficialKind.Ipo : OfficialKind.Open;
            context.Emit(new OfficialPrice(kind, price ?? halt.FinalLastSale));
        }

        BandReferenceRules.Start(context, price ?? halt.Reference);
        auction.CleanUp();
        Releasing.AfterAuction(context);
    }

    private static void AnnounceCollars(RuleContext context, QuoteOnlyPeriod period)
    {
        if (HaltCollars.AreInForce(context.State))
        {
            var collars = HaltCollars.Of(context.State);
            context.Emit(new CollarsSet(context.State.Halt!.Reference, collars, period.Extension));
        }
    }
}
