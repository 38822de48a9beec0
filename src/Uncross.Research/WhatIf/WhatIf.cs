namespace Uncross.Research;

/// <summary>Decides a journal's inputs again with a change, and says what differs. It only reads.</summary>
public static class WhatIf
{
    /// <param name="settings">Null keeps each day's recorded settings.</param>
    /// <exception cref="NotInJournalException">There is no command to leave out for one of the omissions.</exception>
    public static WhatIfReport Run(JournalReader reader, RuleSettings? settings, IReadOnlyList<Omission> without)
    {
        var changes = reader.Symbols().Select(journal => new SymbolChange(journal, settings, without)).ToList();
        if (without.Except(changes.SelectMany(change => change.Found)).FirstOrDefault() is { } missing)
        {
            var what = missing.Id is null ? "command from the member" : "order";
            throw new NotInJournalException($"The journal has no {what} {Spelling.Quote(missing.ToString())}.");
        }

        var report = new WhatIfReport();
        foreach (var rerun in Reruns(changes, TimeTravel.End(reader)))
        {
            new Differences(rerun).AddTo(report);
        }

        return report;
    }

    private static IEnumerable<Rerun> Reruns(List<SymbolChange> changes, Moment end)
    {
        var seriesOf = new Lazy<ILookup<Symbol?, SymbolChange>>(() => changes.ToLookup(UnderlyingOf));
        var done = new HashSet<Symbol>();

        // Equities come first, because each one's result says whether its series can be decided alone.
        foreach (var change in changes.Where(change => change.IsConcerned).OrderBy(IsSeries))
        {
            var symbol = change.Journal.Symbol;
            if (done.Contains(symbol))
            {
                continue;
            }

            var alone = Rerun.Alone(change, end);
            var movesSeries = !alone.Was.Conditions.SequenceEqual(alone.Now.Conditions) && seriesOf.Value[symbol].Any();
            foreach (var rerun in movesSeries ? FamilyRerun.Of([change, .. seriesOf.Value[symbol]], end) : [alone])
            {
                done.Add(rerun.Market.Symbol);
                yield return rerun;
            }
        }
    }

    private static bool IsSeries(SymbolChange change) => UnderlyingOf(change) is not null;

    private static Symbol? UnderlyingOf(SymbolChange change) => Timeline.Merge([change.Journal])
        .Select(found => found.Event.Event)
        .OfType<Listed>()
        .Select(listed => listed.Listing.Underlying)
        .FirstOrDefault();
}
