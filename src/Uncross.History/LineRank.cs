namespace Uncross.History;

/// <summary>The order in which an export writes the lines of one instant.</summary>
internal enum LineRank
{
    Day,
    Outage,
    EquityCommand,
    SeriesCommand,

    /// <summary>One line stands for every equity, so it waits until none of them has an earlier command.</summary>
    Breaker,

    /// <summary>A series learns of its underlying's condition after any line that could have changed it.</summary>
    UnderlyingReport,
}
