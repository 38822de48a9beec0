namespace Uncross.Cli;

/// <summary>Which of a journal's events to write.</summary>
/// <param name="Types">The names of the wanted types, in UTF-8. If it is empty, every type is wanted.</param>
internal sealed record EventFilter(DateOnly? Date, TimeOfDay From, TimeOfDay To, byte[][] Types)
{
    public static EventFilter All { get; } = new(null, TimeOfDay.Midnight, TimeOfDay.LastInstant, []);

    /// <summary>If given, only the events about this member's orders and trades are wanted.</summary>
    public string? Member { get; init; }

    public void Write(IEnumerable<SymbolJournal> symbols, EventWriter writer)
    {
        var end = new Moment(Date ?? DateOnly.MaxValue, To);
        Moment? start = Date is { } day ? new Moment(day, From) : default(Moment?);
        foreach (var (symbol, (stamp, happened)) in Timeline.Merge(symbols, start))
        {
            if (Moment.Of(stamp) > end)
            {
                break;
            }

            var isTooEarly = stamp.Date < Date;
            if (!isTooEarly && stamp.Time >= From && stamp.Time <= To && IsWanted(happened))
            {
                writer.Write(symbol, stamp, happened);
            }
        }

        writer.Flush();
    }

    private bool IsWanted(IEvent happened)
    {
        if (Member is not null && !MemberCollector.IsAbout(happened, Member))
        {
            return false;
        }

        foreach (var type in Types)
        {
            if (EventTable.TypeOf(happened).SequenceEqual(type))
            {
                return true;
            }
        }

        return Types.Length == 0;
    }
}
