namespace Uncross.Market;

/// <summary>Tells members the phase, which combines the stage of the day with any halt.</summary>
internal static class Phases
{
    public static void Announce(RuleContext context)
    {
        var state = context.State;
        if (state.Halt?.Period is { } period)
        {
            AnnounceQuoteOnly(context, period);
        }
        else if (Of(state) != state.Announced.Phase)
        {
            Publish(context, Of(state), null);
        }
    }

    /// <summary>Returns null unless the phase is a halt or its quote-only period.</summary>
    public static HaltKind? ReasonFor(MarketState state, Phase phase) => state.Halt?.Cause switch
    {
        _ when phase is not (Phase.Halted or Phase.QuoteOnly) => null,
        HaltCause.Pause => HaltKind.Volatility,
        HaltCause.News => HaltKind.News,
        HaltCause.Ipo => HaltKind.Ipo,
        HaltCause.Breaker => HaltKind.Breaker,
        _ => HaltKind.Underlying,
    };

    private static void AnnounceQuoteOnly(RuleContext context, QuoteOnlyPeriod period)
    {
        var announced = context.State.Announced;
        if (announced.Auction != period.Auction || announced.Until != period.Until)
        {
            Publish(context, Phase.QuoteOnly, period);
        }
    }

    private static void Publish(RuleContext context, Phase phase, QuoteOnlyPeriod? period)
    {
        var reason = context.Settings.PublishHaltReason ? ReasonFor(context.State, phase) : null;
        context.Emit(new PhaseChanged(phase, period?.Auction, period?.Until) { Reason = reason });
    }

    private static Phase Of(MarketState state) => state.Stage switch
    {
        Stage.Night or Stage.Ended => Phase.Closed,
        Stage.AfterHours when state.IsOption => Phase.Closed,
        _ when state.IsHalted => Phase.Halted,
        Stage.Regular => Phase.Regular,
        Stage.AfterHours => Phase.AfterHours,
        Stage.PreMarket when !state.IsOption => Phase.PreMarket,
        _ => Phase.Queuing,
    };
}
