namespace Uncross.Market;

/// <summary>Rule 4.8.</summary>
internal static class HaltCollars
{
    public static bool AreInForce(MarketState state) =>
        state.Halt is { Period.Auction: TradeKind.Halt } halt && (halt.Cause == HaltCause.Pause || state.Listing!.Kind == SecurityKind.Etp);

    public static PriceRange Of(MarketState state)
    {
        var (halt, settings) = (state.Halt!, state.Settings);
        var (from, period) = (halt.CollarsFrom, halt.Period!);

        // In ten-thousandths of a price unit, so that the steps add up unrounded.
        var step = halt.Reference <= settings.CollarStepAmountUpTo
            ? (Int128)settings.CollarStepAmount.Units * Percent.Whole
            : (Int128)halt.Reference.Units * settings.CollarStepPercent.BasisPoints;
        return new PriceRange(Collar(from.Lower, -step, period.LowerSteps), Collar(from.Upper, step, period.UpperSteps));

        // The band that was not hit is a collar as it stands. The reference gets its first step at once.
        Price Collar(Price start, Int128 outwards, int widened) =>
            state.Ticks.Nearest(
                ((Int128)start.Units * Percent.Whole) + (outwards * (widened + (start == halt.Reference ? 1 : 0))), Percent.Whole);
    }
}
