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
/// <param name="Reference">
/// The reference price for the collars: the band that was hit, or else the final last sale.
/// </param>
/// <param name="CollarsFrom">
/// What the collars step out from: the bands after a Limit State, otherwise the reference.
/// </param>
/// <param name="Period">The quote-only period, or null while the symbol is only <c>halted</c>.</param>
internal sealed record Halt(
    HaltCause Cause,
    bool IsIpo,
    Price FinalLastSale,
    Price Reference,
    PriceRange CollarsFrom,
    QuoteOnlyPeriod? Period = null)
{
    /// <summary>
    /// The NBB when it began. It is kept only on a day whose settings have the short sale price test.
    /// </summary>
    public Price? Bid { get; init; }

    public static Halt At(HaltCause cause, bool isIpo, Price finalLastSale) =>
        new(cause, isIpo, finalLastSale, finalLastSale, new PriceRange(finalLastSale, finalLastSale));
}
