namespace Uncross.Market;

/// <summary>
/// Computed bands are drawn around this price. It is the fraction <paramref name="Sum"/> over <paramref name="Count"/>,
/// because a mean is not rounded.
/// </summary>
internal sealed record BandReference(long Sum, int Count, TimeOfDay Since, bool Doubled);
