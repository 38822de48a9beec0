using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Sorts a request's commands into stages, each of which can be sent at once. Only an underlying and its series can
/// affect each other, so only they take turns. A command to every symbol has a stage to itself.
/// </summary>
internal static class DispatchStages
{
    /// <summary>
    /// Each command's place in the request, stage by stage. It depends only on what each symbol is, so a retry is
    /// sorted the same way.
    /// </summary>
    public static List<List<int>> Of(IReadOnlyList<AddressedCommand> commands, ListedSymbols listed)
    {
        var stages = new List<List<int>>();
        var firstOpenStage = 0;
        var latestOfFamily = new Dictionary<Symbol, (int Stage, bool IsSeries)>();
        var newListings = new Dictionary<Symbol, Listing>();
        for (var place = 0; place < commands.Count; place++)
        {
            if (commands[place].Symbol is not { } symbol)
            {
                stages.Add([place]);
                firstOpenStage = stages.Count;
                latestOfFamily.Clear();
                continue;
            }

            if (commands[place].Command is ListSymbol list)
            {
                newListings.TryAdd(symbol, list.Listing);
            }

            var listing = listed.Find(symbol) ?? newListings.GetValueOrDefault(symbol);
            var family = listing?.Underlying ?? symbol;
            var isSeries = listing?.Underlying is not null;
            var stage = firstOpenStage;
            if (latestOfFamily.TryGetValue(family, out var latest))
            {
                stage = latest.IsSeries == isSeries ? latest.Stage : latest.Stage + 1;
            }

            latestOfFamily[family] = (stage, isSeries);
            if (stage == stages.Count)
            {
                stages.Add([]);
            }

            stages[stage].Add(place);
        }

        return stages;
    }
}
