namespace Uncross.Research;

/// <summary>Writes a symbol's days as LOBSTER's pairs of files. See docs/research.md.</summary>
public sealed class LobsterExport : IEventSink, IDisposable
{
    // A message of the type TradingHalt has one of these codes for its price.
    private const long HaltStarts = -1;
    private const long QuotingStarts = 0;
    private const long TradingResumes = 1;

    private readonly OutputFolder _folder;
    private readonly ShownOrders _orders;
    private readonly int _levels;
    private LobsterFiles? _files;
    private TimeOfDay _now;
    private long _haltCode = TradingResumes;

    // The shares of the running trade that are already written as an execution of a shown order.
    private (long Number, int Qty) _executed;

    private LobsterExport(Symbol symbol, string folder, int levels)
    {
        _folder = new OutputFolder(folder);
        _orders = new ShownOrders(symbol, WriteChange);
        _levels = levels;
    }

    private LobsterFiles Files => _files!;

    /// <returns>The files' names.</returns>
    public static IReadOnlyList<string> Write(SymbolJournal journal, string folder, int levels)
    {
        using var export = new LobsterExport(journal.Symbol, folder, levels);
        journal.ReadEvents(export);
        export._files?.Dispose();
        return export._folder.Finish();
    }

    public void Dispose()
    {
        using var folder = _folder;
        _files?.Dispose();
    }

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened)
    {
        _now = stamp.Time;
        if (_files?.Date != stamp.Date)
        {
            StartDay(stamp.Date);
        }

        _executed = default;
        switch (happened)
        {
            case Trade { Kind: TradeKind.Continuous } trade:
                WriteExecution(trade);
                break;
            case Trade { Kind: TradeKind.MarketClose or TradeKind.Cross } trade:
                WriteCross(trade.Qty, trade.Price);
                break;
            case AuctionHeld { Price: { } price } auction:
                WriteCross(auction.Qty, price);
                break;
            case PhaseChanged changed:
                WriteHalt(changed.Phase);
                break;
        }

        _orders.Apply(stamp, happened);
    }

    private void StartDay(DateOnly date)
    {
        _files?.Dispose();
        _files = new LobsterFiles(_folder, _orders.Market.Symbol, date, _levels);
        _haltCode = TradingResumes;
        foreach (var order in _orders.Market.Orders().OrderBy(order => order.Priority))
        {
            WriteChange(null, Display.Of(order));
        }
    }

    private void WriteExecution(in Trade trade)
    {
        var buyerRests = trade.Aggressor is { } aggressor
            ? aggressor == Side.Sell
            : _orders.Market.Find(trade.Buyer.Order)?.Place != OrderPlace.Incoming;
        var resting = buyerRests ? trade.Buyer : trade.Seller;

        // A reader takes a visible execution off the book at its price, so a trade at another price counts as hidden.
        if (resting.FromShown && _orders.DisplayOf(resting.Order) is { } order && order.Price == trade.Price)
        {
            _executed = (order.Number, Math.Min(trade.Qty, order.Qty));
            Files.Write(_now, LobsterMessage.VisibleExecution, order, _executed.Qty);
        }

        if (trade.Qty > _executed.Qty)
        {
            Files.Write(
                _now, LobsterMessage.HiddenExecution, id: 0, trade.Qty - _executed.Qty, trade.Price.Units, buyerRests);
        }
    }

    private void WriteCross(long qty, Price price) =>
        Files.Write(_now, LobsterMessage.Cross, id: -1, qty, price.Units, isBuy: false);

    private void WriteHalt(Phase phase)
    {
        var code = phase switch
        {
            Phase.Halted => HaltStarts,
            Phase.QuoteOnly => QuotingStarts,
            Phase.Closed => _haltCode,
            _ => TradingResumes,
        };
        if (code == QuotingStarts && _haltCode == TradingResumes)
        {
            WriteHalt(Phase.Halted);
        }

        if (code != _haltCode)
        {
            _haltCode = code;
            Files.Write(_now, LobsterMessage.TradingHalt, id: 0, qty: 0, code, isBuy: false);
        }
    }

    private void WriteChange(Display? before, Display? now)
    {
        var written = before?.Number == _executed.Number ? _executed.Qty : 0;
        if (before is { } old && old.Qty - written is > 0 and var left)
        {
            if (now is { } same && same.Qty <= left && same with { Qty = old.Qty } == old)
            {
                if (same.Qty < left)
                {
                    Files.Write(_now, LobsterMessage.PartialCancel, old, left - same.Qty);
                }

                return;
            }

            Files.Write(_now, LobsterMessage.Deletion, old, left);
        }

        if (now is { } added)
        {
            Files.Write(_now, LobsterMessage.Submission, added, added.Qty);
        }
    }
}
