namespace Uncross.Market;

internal enum HaltCause : byte
{
    Pause = 0,
    News = 1,
    Ipo = 2,
    Breaker = 3,
}

/// <summary>A halt, with the prices that were frozen when it began.</summary>
/// <param name="IsIpo">The symbol has never traded, whatever else has halted it since.</param>
/// <param name="Reference">Rule 4.8: the band that was hit, or the final last sale.</param>
/// <param name="CollarsFrom">What the collars step out from: the bands after a Limit State, otherwise the reference.</param>
/// <param name="Period">Absent while the symbol is plain <c>halted</c>.</param>
internal sealed record Halt(
    HaltCause Cause, bool IsIpo, Price FinalLastSale, Price Reference, PriceRange CollarsFrom, QuoteOnlyPeriod? Period = null)
{
    public static Halt At(HaltCause cause, bool isIpo, Price finalLastSale) =>
        new(cause, isIpo, finalLastSale, finalLastSale, new PriceRange(finalLastSale, finalLastSale));
}

/// <param name="From">Updates go out at fixed steps from here.</param>
/// <param name="Extension">How often it has been extended.</param>
/// <param name="LowerSteps">How often an extension has moved the lower collar out.</param>
/// <param name="Forced">The operator wants the auction at <paramref name="Until"/>, whatever would hold it back.</param>
internal sealed record QuoteOnlyPeriod(
    TradeKind Auction, TimeOfDay From, TimeOfDay Until, int Extension = 0, int LowerSteps = 0, int UpperSteps = 0, bool Forced = false);
