namespace Uncross.Market;

internal sealed class MarketCloseState
{
    /// <summary>Above zero once the cut-off has matched any orders.</summary>
    public long MatchedQty { get; set; }

    /// <summary>The venue whose official close stands in for the listing venue's.</summary>
    public string? Designated { get; set; }

    /// <summary>By trade id, kept for a correction.</summary>
    public SortedDictionary<long, Trade> Trades { get; } = [];
}
