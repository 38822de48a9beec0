using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>Cuts a request into runs of commands whose symbols cannot affect each other, and so can be sent at once.</summary>
internal static class Waves
{
    /// <summary>The cuts depend only on the commands and on what each symbol is, so a retry is cut the same way.</summary>
    public static IEnumerable<Range> Of(IReadOnlyList<AddressedCommand> commands, ListedSymbols listed)
    {
        var (start, equities, followed, newSeries) = (0, new HashSet<Symbol>(), new HashSet<Symbol>(), new Dictionary<Symbol, Symbol?>());
        for (var i = 0; i < commands.Count; i++)
        {
            if (commands[i] is { Symbol: { } named, Command: ListSymbol list })
            {
                newSeries.TryAdd(named, list.Listing.Underlying);
            }

            var symbol = commands[i].Symbol;
            var underlying = symbol is not { } known
                ? null
                : listed.Find(known) is { } listing ? listing.Underlying : newSeries.GetValueOrDefault(known);
            if (i > start && (symbol is null || commands[start].Symbol is null
                || (underlying is { } leader ? equities.Contains(leader) : followed.Contains(symbol.Value))))
            {
                yield return start..i;
                start = i;
                equities.Clear();
                followed.Clear();
            }

            if (symbol is not null)
            {
                (underlying is null ? equities : followed).Add(underlying ?? symbol.Value);
            }
        }

        if (start < commands.Count)
        {
            yield return start..commands.Count;
        }
    }
}
