using Uncross.Market;

namespace Uncross.History;

/// <summary>One symbol's journaled commands, read one at a time.</summary>
internal sealed class ExportedSymbol : IEventSink
{
    private readonly IEnumerator<(Moment At, Command Command)> _commands;

    // Only an underlying has one: the rules say which of its lines changed its condition, and when.
    private SymbolMarket? _market;
    private Moment _conditionSince;
    private Moment? _listedAt;

    public ExportedSymbol(SymbolJournal journal)
    {
        Symbol = journal.Symbol;
        Listing = Commands(journal).Select(input => input.Command).OfType<ListSymbol>().FirstOrDefault()?.Listing;
        _commands = Commands(journal).GetEnumerator();
        Head = _commands.MoveNext() ? _commands.Current : null;
    }

    public Symbol Symbol { get; }

    public Listing? Listing { get; }

    public ExportedSymbol? Underlying { get; private set; }

    public List<ExportedSymbol> Series { get; } = [];

    public bool IsListed => _listedAt is not null;

    /// <summary>The next command, or null after the last.</summary>
    public (Moment At, Command Command)? Head { get; private set; }

    /// <summary>
    /// When its turn comes. Within an instant, the lines that go to every symbol wait until no symbol has an earlier one.
    /// </summary>
    public (Moment At, int Turn, Symbol Symbol)? Place => Head switch
    {
        null => null,
        (var at, StartDay) => (at, 0, Symbol),
        (var at, ReportOutage outage) => (at with { Time = outage.Until }, 1, Symbol),
        (var at, TripBreaker) when Underlying is null => (at, 4, Symbol),
        (var at, ReportUnderlying) => (at, 5, Symbol),
        var (at, _) => (at, Underlying is null ? 2 : 3, Symbol),
    };

    public void Adopt(ExportedSymbol series)
    {
        _market ??= new SymbolMarket(Symbol);
        Series.Add(series);
        series.Underlying = this;
    }

    public void Advance()
    {
        var (at, command) = Head!.Value;
        _market?.Handle(at.Time, command, this);
        _listedAt = command is ListSymbol && !IsListed ? at : _listedAt;
        Head = _commands.MoveNext() ? _commands.Current : null;
    }

    /// <summary>Whether the lines written so far leave this underlying in that condition.</summary>
    public bool Says(Condition condition, Moment at)
    {
        _market!.AdvanceTo(at.On(_market.Now.Date), this);
        return _market.Condition == condition;
    }

    /// <summary>A running node may tell a series late, after the series has moved on. In a file the news is never late.</summary>
    public bool HeardLate(Moment at) => Underlying!._conditionSince != at && _listedAt != at;

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened) =>
        _conditionSince = happened is ConditionChanged ? Moment.Of(stamp) : _conditionSince;

    private static IEnumerable<(Moment At, Command Command)> Commands(SymbolJournal journal)
    {
        var date = default(DateOnly);
        foreach (var (time, command) in journal.Records().SelectMany(record => Decode(record.Commit.Inputs.Span)))
        {
            date = command is StartDay day && day.Date > date ? day.Date : date;
            yield return (new Moment(date, command is StartDay ? TimeOfDay.Midnight : time), command);
        }
    }

    private static List<(TimeOfDay, Command)> Decode(ReadOnlySpan<byte> inputs)
    {
        var commands = new List<(TimeOfDay, Command)>();
        for (var decoder = new InputDecoder(inputs); decoder.TryRead(out var time, out var command);)
        {
            if (command is not null)
            {
                commands.Add((time, command));
            }
        }

        return commands;
    }
}
