using Uncross.Market;

namespace Uncross.Journal;

/// <summary>
/// The published events of many symbols in one order: by date, time, symbol and <c>seq</c>. That order does not depend
/// on how the events were cut into records, and it takes the memory of one record for each symbol.
/// </summary>
public static class Timeline
{
    /// <param name="from">
    /// Records that end before this moment are skipped unread. The first events may still be earlier.
    /// </param>
    public static IEnumerable<(Symbol Symbol, StampedEvent Event)> Merge(
        IEnumerable<SymbolJournal> symbols, Moment? from = null)
    {
        var events = symbols.Select(journal => (journal.Symbol, Published(journal, from)));
        return Merge(events, stamped => Moment.Of(stamped.Stamp));
    }

    /// <summary>The same order for anything else that each symbol gives in order of time.</summary>
    public static IEnumerable<(Symbol Symbol, T Item)> Merge<T>(
        IEnumerable<(Symbol Symbol, IEnumerable<T> Items)> symbols, Func<T, Moment> momentOf)
    {
        var next = new PriorityQueue<IEnumerator<T>, (Moment At, Symbol Symbol)>();
        foreach (var (symbol, items) in symbols)
        {
            Queue(items.GetEnumerator(), symbol);
        }

        while (next.TryDequeue(out var items, out var place))
        {
            yield return (place.Symbol, items.Current);
            Queue(items, place.Symbol);
        }

        void Queue(IEnumerator<T> items, Symbol symbol)
        {
            if (items.MoveNext())
            {
                next.Enqueue(items, (momentOf(items.Current), symbol));
            }
        }
    }

    private static IEnumerable<StampedEvent> Published(SymbolJournal journal, Moment? from)
    {
        var events = new PublishedLog();
        var first = 1L;
        if (from is { } start)
        {
            var justBefore = start with { Time = new TimeOfDay(start.Time.Nanoseconds - 1) };
            first = journal.RecordBeyond(justBefore);
        }

        foreach (var record in journal.Records(first))
        {
            events.Clear();
            EventDecoder.Read(record.Commit.Events.Span, events, Wanted.Published);
            foreach (var stamped in events)
            {
                yield return stamped;
            }
        }
    }
}
