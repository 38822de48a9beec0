namespace Uncross.Market;

/// <summary>Works out the collars inside which a halt auction may run. See "Halts and IPOs" in docs/rules.md.</summary>
internal static class HaltCollars
{
    public static bool AreInForce(MarketState state) =>
        state.Halt is { Period.Auction: TradeKind.Halt } halt
        && (halt.Cause == HaltCause.Pause || state.Listing!.Kind == SecurityKind.Etp);

    public static PriceRange Of(MarketState state)
    {
        var halt = state.Halt!;
        var settings = state.Settings;
        var from = halt.CollarsFrom;
        var period = halt.Period!;

        // The step is in ten-thousandths of a price unit, so that steps add up unrounded.
        var step = halt.Reference <= settings.CollarStepAmountUpTo
            ? (Int128)settings.CollarStepAmount.Units * Percent.Whole
            : (Int128)halt.Reference.Units * settings.CollarStepPercent.BasisPoints;
        var lower = Collar(from.Lower, -step, period.LowerSteps);
        var upper = Collar(from.Upper, step, period.UpperSteps);
        return new PriceRange(lower, upper);

        // A collar that starts at the reference is one step out from the first. The band that was not hit is a collar
        // as it stands.
        Price Collar(Price start, Int128 outwards, int widened)
        {
            var steps = start == halt.Reference ? widened + 1 : widened;
            var units = ((Int128)start.Units * Percent.Whole) + (outwards * steps);
            return state.Ticks.Nearest(units, Percent.Whole);
        }
    }
}
