namespace Uncross.History;

public static class SymbolDays
{
    /// <summary>The dates on which a symbol has events, earliest first. It reads only a few records of each.</summary>
    public static IReadOnlyCollection<DateOnly> In(SymbolJournal journal)
    {
        var days = new SortedSet<DateOnly>();
        var number = journal.RecordWith(1);
        while (number <= journal.Length)
        {
            var commit = journal.Records(number).First().Commit;
            days.UnionWith(PublishedLog.In(commit.Events.Span).Select(stamped => stamped.Stamp.Date));

            // A day may start in a record that publishes nothing, so it is left only once it has been seen.
            Moment end = commit.To;
            number = days.Contains(end.Date) ? journal.RecordBeyond(Moment.EndOf(end.Date)) : number + 1;
        }

        return days;
    }
}
