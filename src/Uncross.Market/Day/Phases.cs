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
            if (quoteOnly != state.Announced)
            {
                context.Emit(quoteOnly);
            }
        }
        else if (Of(state) != state.Announced.Phase)
        {
            context.Emit(new PhaseChanged(Of(state)));
        }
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
