using Uncross.Market;

namespace Uncross.Journal;

/// <param name="Halt">Null unless the phase is a halt, or the quote-only period that ends one.</param>
public sealed record TradingState(Phase Phase, HaltKind? Halt, Moment At);

/// <summary>Follows a symbol's phase, with the cause of each halt, which only the bookkeeping events give.</summary>
public sealed class TradingStateReader : IEventSink
{
    private const int RecordsAtOnce = 100;

    private readonly List<TradingState> _changes = [];
    private readonly bool _isOption;
    private readonly long _knownSeq;
    private HaltCause _cause;

    /// <param name="journal">The symbol's records, up to the status at least.</param>
    public TradingStateReader(SymbolStatus status, SymbolJournal journal)
    {
        _isOption = status.Listing.Kind == SecurityKind.Option;
        _knownSeq = status.Seq;
        if (IsHalt(status.Phase) && !_isOption)
        {
            _cause = LatestCause(journal);
        }

        State = StateOf(status.Phase, new Moment(status.Date, status.Time));
    }

    public TradingState State { get; private set; }

    /// <summary>Each state that the record leads to. What the status already showed is passed over.</summary>
    public List<TradingState> ChangesIn(JournalRecord record)
    {
        _changes.Clear();
        EventDecoder.Read(record.Commit.Events.Span, this);
        return [.. _changes];
    }

    void IEventSink.Write<TEvent>(in Stamp stamp, in TEvent happened)
    {
        switch (happened)
        {
            case PhaseChanged changed when stamp.Seq > _knownSeq:
                MoveTo(changed.Phase, stamp);
                break;
            case HaltChanged { Halt: { } halt }:
                _cause = halt.Cause;
                if (State.Phase == Phase.Halted && stamp.Seq >= _knownSeq)
                {
                    MoveTo(Phase.Halted, stamp);
                }

                break;
        }
    }

    private static bool IsHalt(Phase phase) => phase is Phase.Halted or Phase.QuoteOnly;

    // It reads backwards, and so no further than the start of the halt.
    private static HaltCause LatestCause(SymbolJournal journal)
    {
        var finder = new CauseFinder();
        for (var last = journal.Length; last > 0 && finder.Cause is null; last -= RecordsAtOnce)
        {
            var upToLast = journal with { Length = last };
            upToLast.ReadEvents(finder, Math.Max(1, last - RecordsAtOnce + 1));
        }

        return finder.Cause ?? HaltCause.Pause;
    }

    private void MoveTo(Phase phase, in Stamp stamp)
    {
        var state = StateOf(phase, Moment.Of(stamp));
        if (state.Phase != State.Phase || state.Halt != State.Halt)
        {
            State = state;
            _changes.Add(state);
        }
    }

    private TradingState StateOf(Phase phase, Moment at)
    {
        var kind = _cause switch
        {
            _ when _isOption => HaltKind.Underlying,
            HaltCause.News => HaltKind.News,
            HaltCause.Ipo => HaltKind.Ipo,
            HaltCause.Breaker => HaltKind.Breaker,
            _ => HaltKind.Volatility,
        };
        return new TradingState(phase, IsHalt(phase) ? kind : null, at);
    }

    private sealed class CauseFinder : IEventSink
    {
        public HaltCause? Cause { get; private set; }

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            if (happened is HaltChanged { Halt: { } halt })
            {
                Cause = halt.Cause;
            }
        }
    }
}
