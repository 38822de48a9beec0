namespace Uncross.Market;

/// <summary>A trade that a review would bust, if it came before <paramref name="Until"/>.</summary>
internal sealed record Reviewable(long TradeId, Price Price, int Qty, OrderKey Buyer, OrderKey Seller, TimeOfDay Until);

/// <summary>Only trades that could be busted are kept, so that memory does not grow with the day's volume.</summary>
internal sealed class ReviewableTrades
{
    private readonly SortedDictionary<long, Reviewable> _trades = [];

    public IEnumerable<Reviewable> Trades => _trades.Values;

    public Reviewable? Find(long tradeId) => _trades.GetValueOrDefault(tradeId);

    public void Open(Reviewable trade, TimeOfDay now)
    {
        while (Trades.FirstOrDefault() is { } oldest && oldest.Until <= now)
        {
            Close(oldest.TradeId);
        }

        _trades.Add(trade.TradeId, trade);
    }

    public void Close(long tradeId) => _trades.Remove(tradeId);
}
