namespace Uncross.Cli;

/// <summary>One symbol's day, as the summary shows it.</summary>
internal sealed class DayTally(Symbol symbol, DateOnly date)
{
    public Symbol Symbol => symbol;

    public DateOnly Date => date;

    public Price? Open { get; private set; }

    public Price? Close { get; private set; }

    public Price? First { get; private set; }

    public Price? Last { get; private set; }

    public long Trades { get; private set; }

    public long Volume { get; private set; }

    public long Rejected { get; private set; }

    /// <summary>The auctions that traded, including Market Close.</summary>
    public List<AuctionHeld> Auctions { get; } = [];

    // A symbol listed elsewhere has no official prices here, so its opening process and Market Close give them.
    public void Add<TEvent>(in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case Trade trade:
                Trades++;
                Volume += trade.Qty;
                First ??= trade.Price;
                Last = trade.Price;
                if (trade.Kind == TradeKind.MarketClose)
                {
                    AddToMarketClose(trade.Qty, trade.Price);
                }

                break;
            case Corrected corrected:
                AddToMarketClose(0, corrected.Price);
                break;
            case Busted busted:
                Trades--;
                Volume -= busted.Qty;
                break;
            case AuctionHeld { Qty: > 0 } auction:
                Auctions.Add(auction);
                if (auction.Kind == TradeKind.OpeningProcess)
                {
                    Open ??= auction.Price;
                }

                break;
            case OfficialPrice { Kind: OfficialKind.Close } official:
                Close = official.Price;
                break;
            case OfficialPrice official:
                Open = official.Price;
                break;
            case Market.Rejected:
                Rejected++;
                break;
        }
    }

    private void AddToMarketClose(int qty, Price price)
    {
        var before = Auctions.Find(auction => auction.Kind == TradeKind.MarketClose);
        Auctions.Remove(before);
        Auctions.Add(new AuctionHeld(TradeKind.MarketClose, before.Qty + qty, price));
        Close = price;
    }
}
