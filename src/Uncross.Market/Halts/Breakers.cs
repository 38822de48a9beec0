namespace Uncross.Market;

/// <summary>Applies market-wide circuit breakers. See "Halts and IPOs" in docs/rules.md.</summary>
internal static class Breakers
{
    private const int LastLevel = 3;

    public static bool HaveClosedTheMarket(MarketState state) => state.BreakersUsed.Contains(LastLevel);

    public static Refusal? Trip(RuleContext context, int level)
    {
        var state = context.State;
        if (state.IsOption)
        {
            return null;
        }

        var until = state.Today(context.Settings.BreakersUntil);
        var refusal = level switch
        {
            < 1 or > LastLevel => new(RejectReason.InvalidTerms, "A breaker's level is 1, 2 or 3."),
            _ when state.Stage == Stage.Ended => OrderWindows.WhileClosed(state),
            _ when state.BreakersUsed.Contains(level) =>
                new(RejectReason.BreakerUsed, $"Level {level} trips once a day, and it has."),
            < LastLevel when context.Now >= until =>
                new(RejectReason.OutsideWindow, $"From {until} only a level 3 breaker halts trading."),
            _ => null,
        };
        if (refusal is not null)
        {
            return refusal;
        }

        context.Emit(new BreakerNoted(level));

        // A symbol that is halted, with no reopening under way, stays as it is.
        if (state is not { Halt.Period: null, Opening: null })
        {
            Halts.Begin(context, HaltCause.Breaker, level == LastLevel ? null : context.Settings.BreakerQuoteOnly);
        }

        return null;
    }
}
