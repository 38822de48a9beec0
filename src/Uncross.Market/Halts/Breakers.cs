namespace Uncross.Market;

/// <summary>Market-wide circuit breakers (rule 4.14).</summary>
internal static class Breakers
{
    private const int LastLevel = 3;

    public static bool HaveClosedTheMarket(MarketState state) => state.BreakersUsed.Contains(LastLevel);

    public static Refusal? Trip(Floor floor, int level)
    {
        var state = floor.State;
        if (state.IsOption)
        {
            return null;
        }

        var until = state.Today(floor.Settings.BreakersUntil);
        var refusal = level switch
        {
            < 1 or > LastLevel => new(RejectReason.InvalidTerms, "A breaker's level is 1, 2 or 3."),
            _ when state.Stage == Stage.Ended => Windows.WhileClosed(state),
            _ when state.BreakersUsed.Contains(level) => new(RejectReason.BreakerUsed, $"Level {level} trips once a day, and it has."),
            < LastLevel when floor.Now >= until => new(RejectReason.OutsideWindow, $"From {until} only a level 3 breaker halts trading."),
            _ => null,
        };
        if (refusal is not null)
        {
            return refusal;
        }

        floor.Emit(new BreakerNoted(level));
        if (state is not { Halt.Period: null, Opening: null })
        {
            Halts.Begin(floor, HaltCause.Breaker, level == LastLevel ? null : floor.Settings.BreakerQuoteOnly);
        }

        return null;
    }
}
