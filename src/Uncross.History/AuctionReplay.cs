using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// Gets explanations from the rules themselves, by deciding again the few records in which an auction can have been
/// decided. The events of the other records are applied as they are stored.
/// </summary>
internal sealed class AuctionReplay(SymbolJournal journal)
{
    private readonly IReadOnlyList<long> _snapshots = journal.Reader.SnapshotNumbers(Streams.Of(journal.Symbol));
    private readonly EventEncoder _decided = new();
    private SymbolMarket _market = new(journal.Symbol);

    // The last record that the market has taken.
    private long _reached;

    /// <summary>Whether an event shows that an auction may have been run, extended or called off.</summary>
    public static bool IsMilestone<TEvent>(in TEvent happened)
        where TEvent : struct, IEvent => happened
            is StageReached or HaltChanged or OpeningChanged or OfficialCloseNoted or MarketCloseSize
            or Cancelled { Reason: CancelReason.Unmatched or CancelReason.Outage };

    /// <summary>The explanations of one day, or of all, in order.</summary>
    public static IEnumerable<Explanation> Of(SymbolJournal journal, DateOnly? date)
    {
        var replay = new AuctionReplay(journal);
        var scan = new MilestoneScan();
        foreach (var record in journal.RecordsOf(date))
        {
            scan.Found = false;
            EventDecoder.Read(record.Commit.Events.Span, scan);
            if (!scan.Found)
            {
                continue;
            }

            foreach (var explanation in replay.Explain(record))
            {
                if (date is null || explanation.At.Date == date)
                {
                    yield return explanation;
                }
            }
        }
    }

    /// <summary>Records must be asked for in rising order.</summary>
    public List<Explanation> Explain(JournalRecord record)
    {
        MoveTo(record.Number - 1);
        var explanations = new List<Explanation>();
        _market.Witness = explanations.Add;
        _decided.Clear();
        InputDecoder.Play(record.Commit.Inputs.Span, _market, _decided);
        _reached = record.Number;
        if (_decided.Written.SequenceEqual(record.Commit.Events.Span))
        {
            return explanations;
        }

        // The journal is what happened, so go on from it and not from today's rules.
        _market = journal.MarketAfter(record.Number);
        var warning = new ExplanationStep("-", "warning",
            $"Today's rules do not give the events of record {record.Number}, so this is what they would do, "
            + "and may not be what was done. See the audit.");
        return explanations.ConvertAll(explanation => explanation with { Steps = [.. explanation.Steps, warning] });
    }

    private void MoveTo(long number)
    {
        if (_snapshots.Any(snapshot => snapshot > _reached && snapshot <= number))
        {
            _market = journal.MarketAfter(number);
        }
        else
        {
            var upToNumber = journal with { Length = number };
            upToNumber.ReadEvents(new MarketFold(_market), _reached + 1);
        }
    }

    private sealed class MilestoneScan : IEventSink
    {
        public bool Found { get; set; }

        public void Write<TEvent>(in Stamp stamp, in TEvent happened)
            where TEvent : struct, IEvent => Found |= IsMilestone(happened);
    }
}
