namespace Uncross.Chaos;

/// <summary>Checks that no series trades from its underlying's acknowledged halt until a resume is sent.</summary>
internal static class HaltChecker
{
    /// <param name="journal">The lines of <c>uncross events</c>.</param>
    public static List<string> Faults(History history, IEnumerable<string> journal)
    {
        var pasts = SymbolPast.Of(history.Halts.Select(halt => halt.Series), journal);
        var answers = history.Acknowledgements.ToLookup(answer => answer.Symbol);
        var statuses = history.Reads.OfType<StatusRead>().ToLookup(status => status.Symbol);
        var faults = new List<string>();
        var isProven = false;
        foreach (var halt in history.Halts)
        {
            var answersWithin = answers[halt.Series].Where(answer => halt.Covers(answer.When)).ToList();
            var statusesWithin = statuses[halt.Series].Where(status => halt.Covers(status.When)).ToList();
            faults.AddRange(Trades(halt, answersWithin, pasts[halt.Series]));

            // From 16:00 a series shows as closed, halted or not.
            faults.AddRange(statusesWithin.Where(status => status.Phase is not ("halted" or "closed"))
                .Select(status => $"not halted: {status.Description} was {status.Phase} in an acknowledged halt"));
            isProven |= answersWithin.Count > 0 && statusesWithin.Exists(status => status.Phase != "closed");
        }

        if (!isProven)
        {
            faults.Add("no series was sent an order and read during a halt, so the halts prove nothing");
        }

        return faults;
    }

    // Whatever the journal has between two commands of the halt happened in the halt too, whoever sent it.
    private static IEnumerable<string> Trades(Halt halt, List<Acknowledgement> within, SymbolPast past)
    {
        if (within.Count == 0)
        {
            return [];
        }

        return SymbolPast.Seqs(within.Min(answer => answer.FirstSeq), within.Max(answer => answer.LastSeq))
            .Where(past.IsTrade)
            .Select(seq => $"traded in a halt: {halt.Series} at seq {seq}, after its underlying's halt was "
                + $"acknowledged at {halt.Acknowledged:mm\\:ss\\.fff}");
    }
}
