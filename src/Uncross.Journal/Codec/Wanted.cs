namespace Uncross.Journal;

/// <summary>Which events a reader wants. The rest are passed over without being decoded.</summary>
public enum Wanted : byte
{
    All,
    Published,

    /// <summary>The published events, less the many that only accept, replace or cancel an order.</summary>
    Outcomes,
}
