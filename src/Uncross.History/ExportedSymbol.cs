using Uncross.Market;

namespace Uncross.History;

/// <summary>One symbol's journaled commands, read one at a time.</summary>
internal sealed class ExportedSymbol : IEventSink
{
    private readonly IEnumerator<(Moment At, Command Command)> _commands;

    // Only an underlying has a market here. Its commands are played to find which of them change its condition.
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

    /// <summary>Where the next command belongs among those of all symbols.</summary>
    public (Moment At, LineRank Rank, Symbol Symbol)? Place => Head switch
    {
        null => null,
        (var at, StartDay) => (at, LineRank.Day, Symbol),
        (var at, ReportOutage outage) => (at with { Time = outage.Until }, LineRank.Outage, Symbol),
        (var at, TripBreaker) when Underlying is null => (at, LineRank.Breaker, Symbol),
        (var at, ReportUnderlying) => (at, LineRank.UnderlyingReport, Symbol),
        (var at, _) when Underlying is null => (at, LineRank.EquityCommand, Symbol),
        (var at, _) => (at, LineRank.SeriesCommand, Symbol),
    };

    public void AddSeries(ExportedSymbol series)
    {
        _market ??= new SymbolMarket(Symbol);
        Series.Add(series);
        series.Underlying = this;
    }

    public void Advance()
    {
        var (at, command) = Head!.Value;
        _market?.Handle(at.Time, command, this);
        if (command is ListSymbol)
        {
            _listedAt ??= at;
        }

        Head = _commands.MoveNext() ? _commands.Current : null;
    }

    /// <summary>Whether the lines written so far leave this underlying in that condition.</summary>
    public bool IsInCondition(Condition condition, Moment at)
    {
        _market!.AdvanceTo(at.On(_market.Now.Date), this);
        return _market.Condition == condition;
    }

    /// <summary>
    /// Whether this series learned of its underlying's condition after the instant at which it changed. That can happen
    /// on a running node, but never when a file is played.
    /// </summary>
    public bool WasToldLate(Moment at) => Underlying!._conditionSince != at && _listedAt != at;

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened)
    {
        if (happened is ConditionChanged)
        {
            _conditionSince = Moment.Of(stamp);
        }
    }

    private static IEnumerable<(Moment At, Command Command)> Commands(SymbolJournal journal)
    {
        var date = default(DateOnly);
        foreach (var (time, command) in journal.Records().SelectMany(record => Decode(record.Commit.Inputs.Span)))
        {
            if (command is StartDay day && day.Date > date)
            {
                date = day.Date;
            }

            yield return (new Moment(date, command is StartDay ? TimeOfDay.Midnight : time), command);
        }
    }

    private static List<(TimeOfDay, Command)> Decode(ReadOnlySpan<byte> inputs)
    {
        var commands = new List<(TimeOfDay, Command)>();
        var decoder = new InputDecoder(inputs);
        while (decoder.TryRead(out var time, out var command))
        {
            if (command is not null)
            {
                commands.Add((time, command));
            }
        }

        return commands;
    }
}
