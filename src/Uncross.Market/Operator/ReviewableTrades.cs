namespace Uncross.Market;

/// <summary>Only trades that could be busted are kept, so that memory does not grow with the day's volume.</summary>
internal sealed class ReviewableTrades
{
    private readonly SortedDictionary<long, Reviewable> _trades = [];

    public IEnumerable<Reviewable> Trades => _trades.Values;

    public Reviewable? Find(long tradeId) => _trades.GetValueOrDefault(tradeId);

    [ChangesState]
    public void Open(Reviewable trade, TimeOfDay now)
    {
        while (Trades.FirstOrDefault() is { } oldest && oldest.Until <= now)
        {
            Close(oldest.TradeId);
        }

        _trades.Add(trade.TradeId, trade);
    }

    [ChangesState]
    public void Close(long tradeId) => _trades.Remove(tradeId);
}
