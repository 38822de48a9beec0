namespace Uncross.Cli;

/// <summary>Adds up one symbol's events, day by day.</summary>
internal sealed class SymbolTally(Symbol symbol, ReplayScore? score) : IEventSink
{
    public Symbol Symbol => symbol;

    public List<DayTally> Days { get; } = [];

    public ReplayScore? Score => score;

    public long Events { get; private set; }

    public void Read(SymbolJournal journal)
    {
        foreach (var record in journal.Records())
        {
            EventDecoder.Read(record.Commit.Events.Span, this, score is null ? Wanted.Outcomes : Wanted.Published);
            Events = record.Commit.LastSeq;
        }
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (Days.Count == 0 || Days[^1].Date != stamp.Date)
        {
            Days.Add(new DayTally(symbol, stamp.Date));
        }

        Days[^1].Add(happened);
        score?.Write(stamp, happened);
    }
}
