using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// Collects what a chart of one symbol's day needs. It holds only public information, and keeps the last sale of every
/// ten seconds.
/// </summary>
public sealed class DayChart(DateOnly date) : IEventSink
{
    private const long NanosecondsPerPrice = 10 * TimeOfDay.NanosecondsPerSecond;
    private const int RecentTrades = 50;

    private readonly List<SalePoint> _prices = [];
    private readonly List<BandsPoint> _bands = [];
    private readonly List<HaltSpan> _halts = [];
    private readonly List<Print> _auctions = [];
    private readonly List<NoticePoint> _notices = [];
    private readonly Dictionary<long, TimeOfDay> _bustedAt = [];
    private readonly AuctionLines _lines = new();

    // The records that have trades, with the time of the first. The trades themselves are read again when wanted.
    private readonly List<(long Record, TimeOfDay From)> _traded = [];
    private TimeOfDay? _from;
    private long _read;

    public void CatchUp(SymbolJournal journal)
    {
        var unread = _read == 0
            ? journal.RecordsOf(date)
            : journal.Records(_read + 1).TakeWhile(record => record.Commit.From <= Moment.EndOf(date));
        foreach (var record in unread)
        {
            _read = record.Number;
            EventDecoder.Read(record.Commit.Events.Span, this);
        }
    }

    public ChartView Until(TimeOfDay until, SymbolJournal journal)
    {
        var halts = _halts
            .TakeWhile(halt => halt.From <= until)
            .Select(halt => halt.To > until ? halt with { To = null } : halt);
        var trades = Enumerable.Reverse(_traded)
            .SkipWhile(traded => traded.From > until)
            .SelectMany(traded => TradesIn(journal, traded.Record, until))
            .Take(RecentTrades);
        return new ChartView(
            date,
            _from,
            [.. _prices.TakeWhile(sale => sale.Time <= until)],
            [.. _bands.TakeWhile(bands => bands.Time <= until)],
            [.. halts],
            [.. _auctions.TakeWhile(auction => auction.Time <= until)],
            [.. trades])
        {
            Indicative = [.. _lines.Indicative.TakeWhile(point => point.Time <= until)],
            Collars = [.. _lines.Collars.TakeWhile(collars => collars.Time <= until)],
            Notices = [.. _notices.TakeWhile(notice => notice.Time <= until)],
        };
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (stamp.Date != date)
        {
            return;
        }

        var time = stamp.Time;
        _lines.Read(time, happened);
        switch (happened)
        {
            case Notice notice:
                _notices.Add(new NoticePoint(time, notice.Text));
                break;
            case Busted busted:
                _bustedAt[busted.TradeId] = time;
                break;
            case SaleNoted sale:
                NoteSale(time, sale.Price);
                break;
            case BandsSet set:
                _bands.Add(new BandsPoint(time, set.Bands.Lower, set.Bands.Upper));
                break;
            case BandsLifted:
                _bands.AddRange(_bands[^1] with { Time = time }, new BandsPoint(time, null, null));
                break;
            case PhaseChanged changed:
                NotePhase(time, changed.Phase);
                break;
            case AuctionHeld auction:
                _auctions.Add(new Print(time, auction.Kind, auction.Price, auction.Qty));
                break;
            case Trade trade:
                NoteTrade(time, trade);
                break;
            case Corrected corrected:
                ChangeMarketClose(close => close with { Price = corrected.Price });
                break;
        }
    }

    private IEnumerable<Print> TradesIn(SymbolJournal journal, long record, TimeOfDay until) =>
        from stamped in Enumerable.Reverse(PublishedLog.In(journal.Records(record).First().Commit.Events.Span))
        where stamped.Event is Trade && stamped.Stamp.Date == date && stamped.Stamp.Time <= until
        let trade = (Trade)stamped.Event
        select new Print(stamped.Stamp.Time, trade.Kind, trade.Price, trade.Qty)
        {
            TradeId = trade.TradeId,
            Busted = _bustedAt.TryGetValue(trade.TradeId, out var at) && at <= until ? true : null,
        };

    private void NoteSale(TimeOfDay time, Price price)
    {
        // The day's first sale is never replaced, so that the chart starts where the day did.
        var replacesLast = _prices.Count > 1
            && _prices[^1].Time.Nanoseconds / NanosecondsPerPrice == time.Nanoseconds / NanosecondsPerPrice;
        if (replacesLast)
        {
            _prices.RemoveAt(_prices.Count - 1);
        }

        _prices.Add(new SalePoint(time, price));
    }

    private void NotePhase(TimeOfDay time, Phase phase)
    {
        _from ??= time;
        var isHalted = phase is Phase.Halted or Phase.QuoteOnly;
        var wasHalted = _halts is [.., { To: null }];
        if (isHalted && !wasHalted)
        {
            _halts.Add(new HaltSpan(time, null));
        }
        else if (wasHalted && !isHalted)
        {
            _halts[^1] = _halts[^1] with { To = time };
        }
    }

    private void NoteTrade(TimeOfDay time, Trade trade)
    {
        if (_traded.Count == 0 || _traded[^1].Record != _read)
        {
            _traded.Add((_read, time));
        }

        // Market Close sends no auction event, so its trades stand in for one.
        if (trade.Kind == TradeKind.MarketClose
            && !ChangeMarketClose(close => close with { Qty = close.Qty + trade.Qty }))
        {
            _auctions.Add(new Print(time, trade.Kind, trade.Price, trade.Qty));
        }
    }

    private bool ChangeMarketClose(Func<Print, Print> change)
    {
        var at = _auctions.FindIndex(auction => auction.Kind == TradeKind.MarketClose);
        if (at >= 0)
        {
            _auctions[at] = change(_auctions[at]);
        }

        return at >= 0;
    }
}
