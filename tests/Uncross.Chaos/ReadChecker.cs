namespace Uncross.Chaos;

/// <summary>Holds each read between what was acknowledged before it began and what the final journal has.</summary>
internal static class ReadChecker
{
    /// <param name="journal">The lines of <c>uncross events</c>.</param>
    public static List<string> Faults(History history, IEnumerable<string> journal)
    {
        List<string> faults = [.. MissingKinds(history)];
        var pasts = SymbolPast.Of(history.Reads.Select(read => read.Symbol), journal);
        foreach (var reads in history.Reads.GroupBy(read => read.Symbol))
        {
            var past = pasts[reads.Key];
            var told = new Queue<(TimeSpan At, long Seq)>(Acknowledged(history, reads.Key, past).Order());
            var acknowledged = 0L;
            foreach (var read in reads.OrderBy(read => read.When.Start))
            {
                while (told.TryPeek(out var next) && next.At < read.When.Start)
                {
                    acknowledged = Math.Max(acknowledged, told.Dequeue().Seq);
                }

                if (FaultOf(read, acknowledged, past) is { } fault)
                {
                    faults.Add(fault);
                }
            }
        }

        return faults;
    }

    private static IEnumerable<string> MissingKinds(History history)
    {
        if (!history.Reads.OfType<BookRead>().Any(book => book.Bids.Count > 0))
        {
            yield return "no book with an order in it was read, so the books prove nothing";
        }

        if (!history.Reads.OfType<StatusRead>().Any())
        {
            yield return "no status was read, so the statuses prove nothing";
        }

        if (!history.Reads.OfType<EventsRead>().Any(events => events.Seqs.Count > 0))
        {
            yield return "no events were read, so the fills prove nothing";
        }
    }

    // A FIX report has no seq, so the journal supplies it.
    private static IEnumerable<(TimeSpan At, long Seq)> Acknowledged(History history, string symbol, SymbolPast past)
    {
        var overHttp = history.Acknowledgements.Where(answer => answer.Symbol == symbol)
            .Select(answer => (answer.When.End, answer.LastSeq));
        var overFix = past.Orders.Where(order => history.AcceptedOverFix.ContainsKey(order.Id))
            .Select(order => (history.AcceptedOverFix[order.Id], order.Seq));
        return overHttp.Concat(overFix);
    }

    private static string? FaultOf(Read read, long acknowledged, SymbolPast past) => read switch
    {
        BookRead book => FaultOf(book, acknowledged, past),
        StatusRead status => FaultOf(status, acknowledged, past),
        EventsRead events => FaultOf(events, acknowledged, past),
        _ => throw new ArgumentOutOfRangeException(nameof(read)),
    };

    private static string? FaultOf(BookRead book, long acknowledged, SymbolPast past)
    {
        var shown = book.Bids.Sum(level => level.Orders);
        var stored = past.Orders.Take(shown).GroupBy(order => order.Price).OrderByDescending(level => level.Key)
            .Select(level => new BookLevel(level.Key, level.Sum(order => order.Qty), level.Count()));
        if (!book.Bids.SequenceEqual(stored))
        {
            return $"invented book: {book.Description} showed {shown} orders that are not the journal's first {shown}";
        }

        var due = past.At(Math.Min(acknowledged, past.LastSeq))?.BookOrders ?? 0;
        return shown < due ? $"stale book: {book.Description} showed {shown} of {due} acknowledged orders" : null;
    }

    private static string? FaultOf(StatusRead status, long acknowledged, SymbolPast past)
    {
        if (past.At(status.Seq) is not { } stored || stored.Phase != status.Phase || stored.Volume != status.Volume)
        {
            return $"invented status: {status.Description} was {status.Phase} with volume {status.Volume} "
                + $"at seq {status.Seq}, which the journal does not bear out";
        }

        return status.Seq < acknowledged
            ? $"stale status: {status.Description} was at seq {status.Seq}, and {acknowledged} had been acknowledged"
            : null;
    }

    private static string? FaultOf(EventsRead events, long acknowledged, SymbolPast past)
    {
        var last = events.Seqs.DefaultIfEmpty().Max();
        if (events.Seqs.Any(seq => past.At(seq) is null))
        {
            return $"invented event: {events.Description} went to seq {last}, beyond the journal";
        }

        var missing = SymbolPast.Seqs(events.From, Math.Max(last, acknowledged)).Except(events.Seqs).ToList();
        var fills = missing.FindAll(past.IsTrade);
        if (fills.Count > 0)
        {
            return $"missing fill: {events.Description} lacked the trade at seq {fills[0]}";
        }

        return missing.Count > 0 ? $"missing event: {events.Description} lacked seq {missing[0]}" : null;
    }
}
