namespace Uncross.Market;

/// <summary>
/// When an event happened. A bookkeeping event repeats the <paramref name="Seq"/> of the last published one.
/// </summary>
public readonly record struct Stamp(DateOnly Date, TimeOfDay Time, long Seq);
