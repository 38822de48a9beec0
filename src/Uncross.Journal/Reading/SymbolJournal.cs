using Uncross.Market;

namespace Uncross.Journal;

/// <summary>A symbol's first <paramref name="Length"/> records, which stay the same while a node adds more.</summary>
public sealed record SymbolJournal(JournalReader Reader, Symbol Symbol, long Length)
{
    private string Stream => Streams.Of(Symbol);

    /// <param name="first">The number of the first record wanted, from 1.</param>
    public IEnumerable<JournalRecord> Records(long first = 1) => Reader.Records(Stream, first, Length);

    /// <summary>The records that hold any of a day, or with no date all of them.</summary>
    public IEnumerable<JournalRecord> RecordsOf(DateOnly? date)
    {
        if (date is not { } day)
        {
            return Records();
        }

        var first = FirstRecord(commit => commit.To >= Moment.StartOf(day));
        return Records(first).TakeWhile(record => record.Commit.From <= Moment.EndOf(day));
    }

    /// <summary>Writes every event, bookkeeping included, from the start of record <paramref name="first"/>.</summary>
    public void ReadEvents(IEventSink sink, long first = 1)
    {
        foreach (var record in Records(first))
        {
            EventDecoder.Read(record.Commit.Events.Span, sink);
        }
    }

    /// <summary>The number of the record that holds this <c>seq</c>, or one past the end.</summary>
    public long RecordWith(long seq) => seq <= 1 ? 1 : FirstRecord(commit => commit.LastSeq >= seq);

    /// <summary>The number of the first record that reaches beyond this moment, or one past the end.</summary>
    public long RecordBeyond(Moment moment) => FirstRecord(commit => commit.To > moment);

    /// <summary>The market as it stood after that record, rebuilt from a snapshot and events. No rule runs.</summary>
    public SymbolMarket MarketAfter(long number)
    {
        var fold = new MarketFold(new SymbolMarket(Symbol));
        var snapshot = Reader.LatestSnapshot(Stream, number);
        if (snapshot is not null)
        {
            EventDecoder.Read(snapshot.Commit.Events.Span, fold);
        }

        var upToNumber = this with { Length = number };
        upToNumber.ReadEvents(fold, (snapshot?.Number ?? 0) + 1);
        return fold.Market;
    }

    private long FirstRecord(Func<Commit, bool> isFarEnough)
    {
        var low = 1L;
        var high = Length + 1;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (isFarEnough(Reader.Record(Stream, middle).Commit))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
