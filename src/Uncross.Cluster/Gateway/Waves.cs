using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Cluster;

/// <summary>
/// Deals a request's commands into waves, each of which can be sent at once. Only an underlying and its series can affect each
/// other, so only they take turns. A command to every symbol has a wave to itself.
/// </summary>
internal static class Waves
{
    /// <summary>Each command's place, wave by wave. That depends only on what each symbol is, so a retry is dealt the same way.</summary>
    public static List<List<int>> Of(IReadOnlyList<AddressedCommand> commands, ListedSymbols listed)
    {
        var (waves, first) = (new List<List<int>>(), 0);
        var latest = new Dictionary<Symbol, (int Wave, bool IsSeries)>();
        var newListings = new Dictionary<Symbol, Listing>();
        for (var place = 0; place < commands.Count; place++)
        {
            if (commands[place] is not { Symbol: { } symbol, Command: var command })
            {
                waves.Add([place]);
                first = waves.Count;
                latest.Clear();
                continue;
            }

            if (command is ListSymbol list)
            {
                newListings.TryAdd(symbol, list.Listing);
            }

            var underlying = (listed.Find(symbol) ?? newListings.GetValueOrDefault(symbol))?.Underlying;
            var (family, isSeries) = (underlying ?? symbol, underlying is not null);
            var wave = latest.TryGetValue(family, out var last) ? last.Wave + (last.IsSeries == isSeries ? 0 : 1) : first;
            latest[family] = (wave, isSeries);
            if (wave == waves.Count)
            {
                waves.Add([]);
            }

            waves[wave].Add(place);
        }

        return waves;
    }
}
