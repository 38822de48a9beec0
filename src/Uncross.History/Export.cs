using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// Merges every symbol's journaled inputs into one scenario. Symbols are independent, so any order by time will do,
/// except that a series' lines must fall on the right side of the line that changed its underlying's condition.
/// </summary>
public sealed class Export
{
    private readonly Action<TimeOfDay, Symbol?, Command> _writeLine;
    private readonly ScenarioWriter? _writer;
    private readonly PriorityQueue<ExportedSymbol, (Moment At, LineRank Rank, Symbol Symbol)> _next = new();
    private readonly SortedSet<Symbol> _inexact = [];
    private readonly List<ExportedSymbol> _equities = [];
    private Moment _reached;
    private TimeOfDay? _outageUntil;
    private Command? _day;

    public Export(ScenarioWriter writer)
        : this((time, symbol, command) => writer.Write(time, symbol, command)) => _writer = writer;

    /// <param name="writeLine">Takes each line. One with no symbol is for them all.</param>
    public Export(Action<TimeOfDay, Symbol?, Command> writeLine) => _writeLine = writeLine;

    /// <returns>The symbols whose inputs no one file can express. Their events may differ.</returns>
    public IReadOnlyCollection<Symbol> Write(IReadOnlyList<SymbolJournal> journals)
    {
        var symbols = journals.Select(journal => new ExportedSymbol(journal)).ToDictionary(symbol => symbol.Symbol);
        foreach (var symbol in symbols.Values)
        {
            if (symbol.Listing?.Underlying is { } name && symbols.TryGetValue(name, out var underlying))
            {
                underlying.AddSeries(symbol);
            }
            else
            {
                _equities.Add(symbol);
            }

            Queue(symbol);
        }

        while (_next.TryDequeue(out var symbol, out var place))
        {
            // TakeSeriesUpTo may have moved a series on and queued it again, which leaves its old entry stale.
            if (symbol.Place == place)
            {
                Take(symbol);
            }
        }

        _writer?.Flush();
        return _inexact;
    }

    private void Take(ExportedSymbol symbol)
    {
        var (at, command) = symbol.Head!.Value;
        switch (command)
        {
            case StartDay when at.Date > _reached.Date:
                WriteLine(at, null, command);
                _outageUntil = null;
                _day = command;
                break;
            case StartDay when at.Date == _reached.Date && command != _day:
                // The node was started again that day with other rules, and one line cannot give both.
                _inexact.Add(symbol.Symbol);
                break;
            case ReportOutage outage when outage.Until != _outageUntil:
                WriteLine(Moment.Max(at, _reached), null, command);
                _outageUntil = outage.Until;
                break;
            case ReportUnderlying report when symbol.Underlying is { } underlying
                && (!underlying.IsInCondition(report.Condition, at) || symbol.WasToldLate(at)):
                _inexact.Add(symbol.Symbol);
                break;
            case StartDay or ReportOutage or ReportUnderlying:
            case TripBreaker when symbol.Underlying is not null:
                break;
            case TripBreaker:
                TakeBreaker(at, command);
                return;
            default:
                TakeSeriesUpTo(symbol, at);
                WriteLine(at, symbol.Symbol, command);
                break;
        }

        Advance(symbol, at);
    }

    /// <summary>Each equity journaled the breaker, and one line stands for them all.</summary>
    private void TakeBreaker(Moment at, Command breaker)
    {
        WriteLine(at, null, breaker);
        var listed = _equities.FindAll(equity => equity.IsListed);
        _inexact.UnionWith(listed.Where(equity => equity.Head != (at, breaker)).Select(equity => equity.Symbol));
        listed.FindAll(equity => equity.Head?.Command == breaker).ForEach(equity => Advance(equity, at));
    }

    private void Advance(ExportedSymbol symbol, Moment now)
    {
        symbol.Advance();
        TakeSeriesUpTo(symbol, now);
        Queue(symbol);
    }

    /// <summary>
    /// Runs before and after each line of an underlying. Its series write their lines of that instant, up to the first
    /// that needs a change in the underlying's condition.
    /// </summary>
    private void TakeSeriesUpTo(ExportedSymbol underlying, Moment now)
    {
        if (!underlying.IsListed)
        {
            return;
        }

        foreach (var series in underlying.Series)
        {
            while (series.Head is { } next && next.At == now && CanTakeNow(next.Command))
            {
                Take(series);
            }
        }

        bool CanTakeNow(Command command) => command switch
        {
            StartDay or ReportOutage => false,
            ReportUnderlying report => underlying.IsInCondition(report.Condition, now),
            _ => true,
        };
    }

    private void WriteLine(Moment at, Symbol? symbol, Command command)
    {
        _reached = at;
        _writeLine(at.Time, symbol, command);
    }

    private void Queue(ExportedSymbol symbol)
    {
        if (symbol.Place is { } place)
        {
            _next.Enqueue(symbol, place);
        }
    }
}
