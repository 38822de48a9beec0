using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Sorts a request's commands into stages, each of which can be sent at once. Only an underlying and its series can
/// affect each other, so only they take turns. A command to every symbol has a stage to itself. Orders wait for the
/// stage after their symbol's listing, because the symbol is given the standing lock-outs in between.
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
        var latestOfFamily = new Dictionary<Symbol, Turn>();
        var newListings = new Dictionary<Symbol, Listing>();
        var listedIn = new Dictionary<Symbol, int>();
        var notBefore = new Dictionary<Symbol, int>();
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
            var turn = latestOfFamily.GetValueOrDefault(family, new Turn(firstOpenStage, firstOpenStage, isSeries));
            if (turn.IsSeries != isSeries)
            {
                turn = new Turn(turn.Last + 1, turn.Last + 1, isSeries);
            }

            if (MeetsLockOuts(commands[place].Command) && listedIn.TryGetValue(symbol, out var listingStage))
            {
                notBefore[symbol] = listingStage + 1;
            }

            var stage = Math.Max(turn.First, notBefore.GetValueOrDefault(symbol));
            latestOfFamily[family] = turn with { Last = Math.Max(turn.Last, stage) };
            if (commands[place].Command is ListSymbol)
            {
                listedIn.TryAdd(symbol, stage);
            }

            if (stage == stages.Count)
            {
                stages.Add([]);
            }

            stages[stage].Add(place);
        }

        return stages;
    }

    private static bool MeetsLockOuts(Command command) => command is EnterOrder or EnterCross or KillSwitchCommand;

    /// <summary>The stages of a run of commands for an underlying, or for its series.</summary>
    private readonly record struct Turn(int First, int Last, bool IsSeries);
}
