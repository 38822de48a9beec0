using Uncross.Market;

namespace Uncross.History;

/// <summary>Rebuilds a symbol as it stood at any instant, from a snapshot and the events after it.</summary>
public static class TimeTravel
{
    // Not every record of the clock has a setting, so this many of its latest records are searched for one.
    private const int ClockRecordsSearched = 64;

    /// <summary>The market after every event up to and including the instant.</summary>
    /// <param name="date">Absent for the symbol's last day.</param>
    /// <param name="clock">The running clock, where there is one, which may be past the last record.</param>
    /// <exception cref="NotInJournalException">The instant is outside the journal.</exception>
    public static (SymbolMarket Market, SymbolStatus Status) At(
        SymbolJournal journal, DateOnly? date, TimeOfDay time, Moment clock = default)
    {
        Moment last = journal.Records(journal.Length).Single().Commit.To;
        var moment = new Moment(date ?? last.Date, time);
        var beyond = journal.RecordBeyond(moment);
        var market = journal.MarketAfter(beyond - 1);
        if (beyond <= journal.Length)
        {
            EventDecoder.Read(journal.Records(beyond).First().Commit.Events.Span, new FoldUntil(market, moment));
        }

        // A symbol with no deadline left has nothing more to do that day.
        var isKnown = moment <= last || moment <= clock || market.NextDeadline is null;
        var isOnThatDay = market.Now.Date == moment.Date;
        if (isOnThatDay && market.Status() is { } status && (isKnown || moment <= End(journal.Reader)))
        {
            return (market, status with { Time = time });
        }

        var firstWithEvents = journal.Records().First(record => record.Commit.LastSeq > 0);
        var listed = PublishedLog.In(firstWithEvents.Commit.Events.Span)[0].Stamp;
        var end = Moment.Max(Moment.Max(last, clock), End(journal.Reader));
        var span = $"The journal has {journal.Symbol} from {Moment.Of(listed)} to {end}";
        throw new NotInJournalException(moment < Moment.Of(listed) || moment > end
            ? $"{span}, and {moment} is outside that."
            : $"{span}, but no day on {moment.Date:O}.");
    }

    /// <summary>How far the venue had got, which for a quiet symbol is later than its own last record.</summary>
    public static Moment End(JournalReader reader)
    {
        var length = reader.Length(Streams.Clock);
        var settings = Enumerable.Range(0, (int)Math.Min(length, ClockRecordsSearched))
            .Select(back => reader.Record(Streams.Clock, length - back).Entry.Clock?.Setting);
        Moment recorded = settings.FirstOrDefault(setting => setting is not null)?.Now ?? new();
        Moment ranOnTo = reader.Heartbeat()?.Setting.Now ?? new();
        return Moment.Max(reader.LatestCommit(), Moment.Max(recorded, ranOnTo));
    }

    private sealed class FoldUntil(SymbolMarket market, Moment until) : IEventSink
    {
        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent
        {
            if (Moment.Of(stamp) <= until)
            {
                market.Apply(stamp, happened);
            }
        }
    }
}
