namespace Uncross.Cli;

/// <summary>One symbol's day, as the summary shows it.</summary>
internal sealed class DayTally(Symbol symbol, DateOnly date)
{
    public Symbol Symbol => symbol;

    public DateOnly Date => date;

    public Price? Open { get; private set; }

    public Price? Close { get; private set; }

    public Price? Last { get; private set; }

    public long Trades { get; private set; }

    public long Volume { get; private set; }

    public long Rejected { get; private set; }

    /// <summary>Those that traded, Market Close among them.</summary>
    public List<AuctionHeld> Auctions { get; } = [];

    // A symbol listed elsewhere has no official prices of ours. Its opening process and its Market Close stand in.
    public void Add<TEvent>(in TEvent happened)
        where TEvent : struct, IEvent
    {
        switch (happened)
        {
            case Trade trade:
                (Trades, Volume, Last) = (Trades + 1, Volume + trade.Qty, trade.Price);
                if (trade.Kind == TradeKind.MarketClose)
                {
                    AddToMarketClose(trade.Qty, trade.Price);
                }

                break;
            case Corrected corrected:
                AddToMarketClose(0, corrected.Price);
                break;
            case Busted busted:
                (Trades, Volume) = (Trades - 1, Volume - busted.Qty);
                break;
            case AuctionHeld { Qty: > 0 } auction:
                Auctions.Add(auction);
                Open ??= auction.Kind == TradeKind.OpeningProcess ? auction.Price : null;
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

/// <summary>Adds up one symbol's events, day by day.</summary>
internal sealed class SymbolTally(Symbol symbol, ReplayScore? score) : IEventSink
{
    public List<DayTally> Days { get; } = [];

    public ReplayScore? Score => score;

    public long Events { get; private set; }

    public void Read(SymbolJournal journal)
    {
        foreach (var record in journal.Records())
        {
            EventDecoder.Read(record.Commit.Events.Span, this, score is null ? Wanted.Outcomes : Wanted.Published);
            Events = record.Commit.LastSeq;
        }
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (Days.Count == 0 || Days[^1].Date != stamp.Date)
        {
            Days.Add(new DayTally(symbol, stamp.Date));
        }

        Days[^1].Add(happened);
        score?.Add(happened);
    }
}
