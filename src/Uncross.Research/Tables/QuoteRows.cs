namespace Uncross.Research;

/// <summary>The venue's best shown prices, odd lots included, and the NBBO.</summary>
internal readonly record struct Quotes((Price Price, long Qty)? Bid, (Price Price, long Qty)? Ask, Quote Nbbo);

internal sealed record QuoteRow(Stamp Stamp, Quotes Quotes, bool IsLastOfInstant)
{
    public static Columns<QuoteRow> Columns { get; } = new Columns<QuoteRow>()
        .Stamp(row => row.Stamp)
        .Price("bid", row => row.Quotes.Bid?.Price)
        .Whole("bidQty", row => row.Quotes.Bid?.Qty)
        .Price("ask", row => row.Quotes.Ask?.Price)
        .Whole("askQty", row => row.Quotes.Ask?.Qty)
        .Price("nbb", row => row.Quotes.Nbbo.Bid)
        .Price("nbo", row => row.Quotes.Nbbo.Ask)
        .Flag("lastOfInstant", row => row.IsLastOfInstant);
}

/// <summary>Writes a symbol's quotes as each command leaves them. Nobody could trade with those in between.</summary>
internal sealed class QuoteRows
{
    private readonly ShownOrders _orders;
    private readonly ShownLevels _levels = new();
    private readonly Action<QuoteRow> _write;
    private Stamp _stamp;

    // A row waits for the next one, which shows whether it was the last of its instant.
    private QuoteRow? _latest;

    public QuoteRows(Symbol symbol, Action<QuoteRow> write)
    {
        _orders = new ShownOrders(symbol, Move);
        _write = write;
    }

    /// <summary>As it stands after the events read so far.</summary>
    public SymbolMarket Market => _orders.Market;

    public void Read<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        var startsCommand = happened is Accepted or Replaced or QuoteNoted
            or Cancelled { Reason: CancelReason.Requested or CancelReason.Replaced };
        if (startsCommand || Moment.Of(stamp) != Moment.Of(_stamp))
        {
            NoteIfChanged();
        }

        _stamp = stamp;
        _orders.Apply(stamp, happened);
    }

    public void Finish()
    {
        NoteIfChanged();
        WriteLatest(isLastOfInstant: true);
    }

    private void WriteLatest(bool isLastOfInstant)
    {
        if (_latest is not null)
        {
            _write(_latest with { IsLastOfInstant = isLastOfInstant });
        }
    }

    private void NoteIfChanged()
    {
        var nbbo = Market.Listing is null ? default : Market.Nbbo;
        var quotes = new Quotes(_levels.Level(Side.Buy, 0), _levels.Level(Side.Sell, 0), nbbo);
        if (quotes != (_latest?.Quotes ?? default))
        {
            WriteLatest(_latest is not null && Moment.Of(_latest.Stamp) != Moment.Of(_stamp));
            _latest = new QuoteRow(_stamp, quotes, IsLastOfInstant: false);
        }
    }

    private void Move(Display? before, Display? now)
    {
        if (before is { } gone)
        {
            _levels.Add(gone, -gone.Qty);
        }

        if (now is { } added)
        {
            _levels.Add(added, added.Qty);
        }
    }
}
