namespace Uncross.Research;

/// <summary>Writes a journal as seven tables, one symbol after another. See docs/research.md.</summary>
public sealed class TableSet
{
    private readonly List<IDisposable> _files = [];
    private readonly OutputFolder _folder;
    private readonly TableFormat _format;

    private TableSet(OutputFolder folder, TableFormat format)
    {
        _folder = folder;
        _format = format;
        Orders = Open("orders", OrderRow.Columns);
        Trades = Open("trades", TradeRow.Columns);
        Quotes = Open("quotes", QuoteRow.Columns);
        Auctions = Open("auctions", MarketColumns.Auctions);
        Updates = Open("auction_updates", MarketColumns.Updates);
        Status = Open("status", MarketColumns.Status);
        Members = Open("members", MemberRow.Columns);
    }

    private TableFile<OrderRow> Orders { get; }

    private TableFile<TradeRow> Trades { get; }

    private TableFile<QuoteRow> Quotes { get; }

    private TableFile<AuctionResult> Auctions { get; }

    private TableFile<(Stamp, AuctionUpdate)> Updates { get; }

    private TableFile<SymbolStatus> Status { get; }

    private TableFile<MemberRow> Members { get; }

    /// <returns>The files' names.</returns>
    public static IReadOnlyList<string> Write(IEnumerable<SymbolJournal> symbols, string path, TableFormat format)
    {
        using var folder = new OutputFolder(path);
        var tables = new TableSet(folder, format);
        try
        {
            foreach (var journal in symbols)
            {
                var rows = new SymbolRows(tables, journal);
                journal.ReadEvents(rows);
                rows.Finish();
            }
        }
        finally
        {
            tables._files.ForEach(file => file.Dispose());
        }

        return folder.Finish();
    }

    private TableFile<TRow> Open<TRow>(string name, Columns<TRow> columns)
    {
        var file = new TableFile<TRow>(_folder, _format, name, columns);
        _files.Add(file);
        return file;
    }

    private sealed class SymbolRows(TableSet tables, SymbolJournal journal) : IEventSink
    {
        private readonly TradeRows _trades = new(journal);
        private readonly OrderRows _orders = new(row => tables.Orders.Write(journal.Symbol, row));
        private readonly QuoteRows _quotes = new(journal.Symbol, row => tables.Quotes.Write(journal.Symbol, row));
        private readonly MemberRows _members = new(row => tables.Members.Write(journal.Symbol, row));
        private readonly AuctionResults _auctions = new();

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            _quotes.Read(stamp, happened);
            _orders.Read(stamp, happened);
            _members.Read(stamp, happened);
            _auctions.Read(stamp, happened);
            if (happened is Trade trade)
            {
                var row = _trades.RowOf(stamp, trade);
                tables.Trades.Write(journal.Symbol, row);
                _orders.Read(row);
                _members.Read(row);
            }
            else if (happened is AuctionUpdate update)
            {
                tables.Updates.Write(journal.Symbol, (stamp, update));
            }
            else if (MarketColumns.ChangesStatus(happened) && _quotes.Market.Status() is { } status)
            {
                tables.Status.Write(journal.Symbol, status);
            }
        }

        public void Finish()
        {
            _quotes.Finish();
            _orders.Finish();
            _members.EndDay();
            foreach (var auction in _auctions.All)
            {
                tables.Auctions.Write(journal.Symbol, auction);
            }
        }
    }
}
