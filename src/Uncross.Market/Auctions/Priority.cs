namespace Uncross.Market;

/// <summary>The order in which an auction's fills are handed out, on each side.</summary>
internal enum Priority
{
    /// <summary>
    /// Market orders fill first by time, then limit orders by price. At one price, displayed shares fill first, then
    /// hidden, then reserve.
    /// </summary>
    PriceClassTime,

    /// <summary>Market orders fill first by time, then limit orders by price and time.</summary>
    PriceTime,

    /// <summary>The oldest order fills first, whatever its price.</summary>
    Time,
}
