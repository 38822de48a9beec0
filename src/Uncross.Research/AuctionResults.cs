namespace Uncross.Research;

/// <param name="Price">Null if no shares traded.</param>
internal sealed record AuctionResult(Stamp Stamp, TradeKind Kind, Price? Price, long Qty);

/// <summary>One symbol's auctions. Market Close has no auction event, so a day's trades stand for one.</summary>
internal sealed class AuctionResults
{
    private readonly List<AuctionResult> _all = [];
    private int? _marketClose;

    public IReadOnlyList<AuctionResult> All => _all;

    public void Read<TEvent>(in Stamp stamp, in TEvent happened)
    {
        switch (happened)
        {
            case AuctionHeld held:
                _all.Add(new AuctionResult(stamp, held.Kind, held.Price, held.Qty));
                break;
            case Trade { Kind: TradeKind.MarketClose } trade:
                AddToMarketClose(stamp, trade.Price, trade.Qty);
                break;
            case Corrected corrected:
                AddToMarketClose(stamp, corrected.Price, qty: 0);
                break;
        }
    }

    private void AddToMarketClose(in Stamp stamp, Price price, int qty)
    {
        if (_marketClose is not { } at || _all[at].Stamp.Date != stamp.Date)
        {
            at = _all.Count;
            _marketClose = at;
            _all.Add(new AuctionResult(stamp, TradeKind.MarketClose, price, 0));
        }

        _all[at] = _all[at] with { Price = price, Qty = _all[at].Qty + qty };
    }
}
