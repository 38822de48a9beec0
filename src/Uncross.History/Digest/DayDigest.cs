using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// The whole venue's latest day in brief: its last trades, its headlines and each symbol's trend. It holds only public
/// information, in a size that does not grow with the day. It is not thread-safe.
/// </summary>
/// <param name="date">Events before this day are passed over.</param>
public sealed class DayDigest(DateOnly date) : IEventSink
{
    public const int MostTrades = 50;

    private const int MostHeadlines = 50;

    private Day _day = new(date);
    private Symbol _reading;

    public DateOnly Date => _day.Date;

    /// <summary>Newest first. Like the two lists of headlines, it is the same array until it changes.</summary>
    public TapePrint[] Trades => _day.Trades.Items;

    /// <summary>These are kept apart, so that the opening of thousands of symbols does not push out a halt.</summary>
    public Headline[] Auctions => _day.Auctions.Items;

    public Headline[] OtherHeadlines => _day.OtherHeadlines.Items;

    public Price[] TrendOf(Symbol symbol) => _day.Symbols.GetValueOrDefault(symbol)?.Trend.Prices ?? [];

    /// <summary>Each symbol's records must come in order.</summary>
    public void Read(Symbol symbol, JournalRecord record)
    {
        _reading = symbol;
        EventDecoder.Read(record.Commit.Events.Span, this);
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (stamp.Date < _day.Date)
        {
            return;
        }

        if (stamp.Date > _day.Date)
        {
            _day = new Day(stamp.Date);
        }

        if (happened is Trade trade)
        {
            _day.Trades.Add(new TapePrint(
                stamp.Time, _reading, trade.TradeId, trade.Kind, trade.Price, trade.Qty, trade.Aggressor));
        }

        if (_day.Of(_reading).Read(stamp, happened) is { } headline)
        {
            var list = headline.Type == HeadlineType.Auction ? _day.Auctions : _day.OtherHeadlines;
            list.Add(headline);
        }
    }

    private sealed class Day(DateOnly date)
    {
        public DateOnly Date => date;

        public Dictionary<Symbol, SymbolDigest> Symbols { get; } = [];

        public Latest<TapePrint> Trades { get; } = new(MostTrades, trade => trade.Time);

        public Latest<Headline> Auctions { get; } = new(MostHeadlines, headline => headline.Time);

        public Latest<Headline> OtherHeadlines { get; } = new(MostHeadlines, headline => headline.Time);

        public SymbolDigest Of(Symbol symbol)
        {
            if (!Symbols.TryGetValue(symbol, out var digest))
            {
                digest = new SymbolDigest(symbol);
                Symbols.Add(symbol, digest);
            }

            return digest;
        }
    }
}
