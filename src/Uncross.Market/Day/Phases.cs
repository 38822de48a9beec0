namespace Uncross.Market;

/// <summary>Tells members the phase, which combines the stage of the day with any halt.</summary>
internal static class Phases
{
    public static void Announce(RuleContext context)
    {
        var state = context.State;
        if (state.Halt?.Period is { } period)
        {
            var quoteOnly = new PhaseChanged(Phase.QuoteOnly, period.Auction, period.Until);
            if (quoteOnly != state.Announced with { Reason = null })
            {
                Publish(context, quoteOnly);
            }
        }
        else if (Of(state) != state.Announced.Phase)
        {
            Publish(context, new PhaseChanged(Of(state)));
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

    private static void Publish(RuleContext context, PhaseChanged change)
    {
        var reason = context.Settings.PublishHaltReason ? ReasonFor(context.State, change.Phase) : null;
        context.Emit(change with { Reason = reason });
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
