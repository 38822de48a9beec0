namespace Uncross.Research;

/// <summary>One symbol decided again from one of its records, beside what the journal has from there on.</summary>
internal sealed class Rerun : IEventSink
{
    private readonly SymbolChange _change;
    private readonly Moment _end;
    private readonly IEnumerator<StampedEvent> _recorded;

    /// <param name="end">The venue's end, which both runs go on to. A symbol's own records may stop sooner.</param>
    public Rerun(SymbolChange change, long firstRecord, Moment end)
    {
        _change = change;
        _end = end;
        Market = change.Journal.MarketAfter(firstRecord - 1);
        Was = new Outcome(Market);
        Now = new Outcome(Market);
        change.Journal.ReadEvents(Was, firstRecord);
        var unstored = EventsAfter(change.Journal);
        foreach (var (stamp, happened) in unstored.All)
        {
            Was.Read(stamp, happened);
        }

        _recorded = change.Journal.Records(firstRecord)
            .SelectMany(record => PublishedLog.In(record.Commit.Events.Span))
            .Concat(unstored.Published)
            .GetEnumerator();
    }

    public SymbolMarket Market { get; }

    public Outcome Was { get; }

    public Outcome Now { get; }

    /// <summary>The first published events that differ. One is null if its run had no more.</summary>
    public (StampedEvent? Was, StampedEvent? Now)? Parting { get; private set; }

    /// <summary>Decides a symbol on its own. A series is told of its underlying what it was told then.</summary>
    public static Rerun Alone(SymbolChange change, Moment end)
    {
        var rerun = new Rerun(change, change.FirstRecord, end);
        foreach (var record in change.Journal.Records(change.FirstRecord))
        {
            var inputs = new InputDecoder(record.Commit.Inputs.Span);
            while (inputs.TryRead(out var time, out var command))
            {
                rerun.Play(time, command);
            }
        }

        rerun.Finish();
        return rerun;
    }

    /// <param name="command">Null if only time passes.</param>
    public void Play(TimeOfDay time, Command? command)
    {
        if (command is null)
        {
            Market.AdvanceTo(time, this);
        }
        else
        {
            _change.Play(Market, time, command, this);
        }
    }

    public void Finish()
    {
        Play(_end.On(Market.Now.Date), null);
        if (Parting is null && _recorded.MoveNext())
        {
            Parting = (_recorded.Current, null);
        }
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        Now.Write(stamp, happened);
        if (Parting is null && happened.IsPublished)
        {
            var was = _recorded.MoveNext() ? _recorded.Current : null;
            var now = new StampedEvent(stamp, happened);
            Parting = now == was ? null : (was, now);
        }
    }

    /// <summary>What the unchanged symbol does between its last record and the venue's end.</summary>
    private EventLog EventsAfter(SymbolJournal journal)
    {
        var events = new EventLog();
        var last = journal.MarketAfter(journal.Length);
        last.AdvanceTo(_end.On(last.Now.Date), events);
        return events;
    }
}
