namespace Uncross.Boe;

/// <summary>A session's numbers on one day. It is stored as JSON, so its names are promises.</summary>
internal sealed class SessionNumbers
{
    public const string NoteName = "boe";

    /// <summary>The last day on which it was logged in.</summary>
    public DateOnly Day { get; set; }

    /// <summary>Counts its logins, on all days. It is the epoch of each request's origin.</summary>
    public long Logins { get; set; }

    public uint LastInbound { get; set; }

    /// <summary>The last number sent in each unit that has sent any.</summary>
    public SortedDictionary<byte, uint> Highest { get; init; } = [];

    /// <summary>Whether messages may have been sent since this was stored.</summary>
    public bool IsLoggedIn { get; set; }
}
