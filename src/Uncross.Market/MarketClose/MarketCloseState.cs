namespace Uncross.Market;

/// <summary>Holds what Market Close remembers of one day.</summary>
internal sealed class MarketCloseState
{
    private readonly SortedDictionary<long, Trade> _trades = [];
    private readonly List<EarlyMatch> _earlyMatches = [];
    private readonly Dictionary<long, int> _matchedEarlyByNumber = [];

    /// <summary>The shares that today's sessions have matched, on one side.</summary>
    public long MatchedQty { get; set; }

    /// <summary>The venue whose official close stands in for the listing venue's.</summary>
    public string? Designated { get; set; }

    /// <summary>The day's trades in order of id. They are kept because a new official close corrects them.</summary>
    public IReadOnlyCollection<Trade> Trades => _trades.Values;

    /// <summary>
    /// In the order matched. The last session's pairs are not kept: it cancels all that it does not match, so they form
    /// again from the shares that are left.
    /// </summary>
    public IReadOnlyList<EarlyMatch> EarlyMatches => _earlyMatches;

    /// <summary>The order's shares in <see cref="EarlyMatches"/>.</summary>
    public int MatchedEarly(Order order) =>
        order.Terms.Tif == TimeInForce.Close ? _matchedEarlyByNumber.GetValueOrDefault(order.Number) : 0;

    [ChangesState]
    public void Add(in EarlyMatch match)
    {
        _earlyMatches.Add(match);
        _matchedEarlyByNumber[match.Buyer.Number] = MatchedEarly(match.Buyer) + match.Qty;
        _matchedEarlyByNumber[match.Seller.Number] = MatchedEarly(match.Seller) + match.Qty;
    }

    [ChangesState]
    public void Add(in Trade trade) => _trades.Add(trade.TradeId, trade);

    [ChangesState]
    public void Remove(long tradeId) => _trades.Remove(tradeId);
}
