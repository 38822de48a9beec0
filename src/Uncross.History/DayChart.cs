using Uncross.Market;

namespace Uncross.History;

/// <summary>What a chart of one symbol's day needs. It holds only what is public, and one price for each stretch of time.</summary>
public sealed class DayChart(DateOnly date) : IEventSink
{
    private const long NanosecondsPerPrice = 10 * TimeOfDay.NanosecondsPerSecond;
    private const int RecentTrades = 50;

    private readonly List<SalePoint> _prices = [];
    private readonly List<BandsPoint> _bands = [];
    private readonly List<HaltSpan> _halts = [];
    private readonly List<Print> _auctions = [];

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

    public ChartView Until(TimeOfDay until, SymbolJournal journal) => new(
        date,
        _from,
        [.. _prices.TakeWhile(sale => sale.Time <= until)],
        [.. _bands.TakeWhile(bands => bands.Time <= until)],
        [.. _halts.TakeWhile(halt => halt.From <= until).Select(halt => halt.To > until ? halt with { To = null } : halt)],
        [.. _auctions.TakeWhile(auction => auction.Time <= until)],
        [.. Enumerable.Reverse(_traded).SkipWhile(traded => traded.From > until)
            .SelectMany(traded => TradesIn(journal, traded.Record, until)).Take(RecentTrades)]);

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        var time = stamp.Time;
        switch (happened)
        {
            case var _ when stamp.Date != date:
                break;
            case SaleNoted sale:
                var isSameStretch = _prices.Count > 1
                    && _prices[^1].Time.Nanoseconds / NanosecondsPerPrice == time.Nanoseconds / NanosecondsPerPrice;
                _prices.RemoveRange(_prices.Count - (isSameStretch ? 1 : 0), isSameStretch ? 1 : 0);
                _prices.Add(new SalePoint(time, sale.Price));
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
        select new Print(stamped.Stamp.Time, trade.Kind, trade.Price, trade.Qty);

    private void NotePhase(TimeOfDay time, Phase phase)
    {
        _from ??= time;
        var (isHalted, wasHalted) = (phase is Phase.Halted or Phase.QuoteOnly, _halts is [.., { To: null }]);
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
        if (trade.Kind == TradeKind.MarketClose && !ChangeMarketClose(close => close with { Qty = close.Qty + trade.Qty }))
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

/// <param name="From">When the symbol first left the closed phase.</param>
/// <param name="Trades">The latest, newest first.</param>
public sealed record ChartView(
    DateOnly Date, TimeOfDay? From, SalePoint[] Prices, BandsPoint[] Bands, HaltSpan[] Halts, Print[] Auctions, Print[] Trades);

public sealed record SalePoint(TimeOfDay Time, Price Price);

/// <summary>With no prices, the bands were lifted.</summary>
public sealed record BandsPoint(TimeOfDay Time, Price? Lower, Price? Upper);

public sealed record HaltSpan(TimeOfDay From, TimeOfDay? To);

public sealed record Print(TimeOfDay Time, TradeKind Kind, Price? Price, long Qty);
