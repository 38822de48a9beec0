namespace Uncross.Market;

/// <summary>Holds what Market Close remembers of one day.</summary>
internal sealed class MarketCloseState
{
    private readonly SortedDictionary<long, Trade> _trades = [];

    /// <summary>This is above zero once the cut-off has matched any orders.</summary>
    public long MatchedQty { get; set; }

    /// <summary>The venue whose official close stands in for the listing venue's.</summary>
    public string? Designated { get; set; }

    /// <summary>The day's trades in order of id. They are kept because a new official close corrects them.</summary>
    public IReadOnlyCollection<Trade> Trades => _trades.Values;

    [ChangesState]
    public void Add(in Trade trade) => _trades.Add(trade.TradeId, trade);

    [ChangesState]
    public void Remove(long tradeId) => _trades.Remove(tradeId);
}
