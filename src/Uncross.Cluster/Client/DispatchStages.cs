using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Sorts a request's commands into stages, each of which can be sent at once. Only an underlying and its series can
/// affect each other, so only they take turns. A command to every symbol has a stage to itself. Orders wait for the
/// stage after their symbol's listing, because the symbol is given the standing lock-outs in between.
/// </summary>
/// <remarks>
/// A series hears only of halts and Limit States, which an underlying's orders, quotes and prints seldom cause. So
/// those may go early, with the underlying's last turn. The underlying stops before one that would cause any.
/// </remarks>
internal sealed class DispatchStages(IReadOnlyList<AddressedCommand> commands, ListedSymbols listed, bool mayGoEarly)
{
    private readonly Dictionary<Symbol, Turn> _latestOfFamily = [];
    private readonly Dictionary<Symbol, Listing> _newListings = [];
    private readonly Dictionary<Symbol, int> _listedIn = [];
    private readonly Dictionary<Symbol, int> _notBefore = [];
    private readonly HashSet<int> _early = [];
    private readonly List<List<int>> _stages = [];
    private int _firstOpenStage;

    /// <summary>
    /// The places in the request, stage by stage. It depends only on what each symbol is, so a retry is sorted the same
    /// way.
    /// </summary>
    public List<List<int>> Sort(IEnumerable<int> places)
    {
        foreach (var place in places)
        {
            if (commands[place].Symbol is { } symbol)
            {
                Add(place, symbol, commands[place].Command);
            }
            else
            {
                _stages.Add([place]);
                _firstOpenStage = _stages.Count;
                _latestOfFamily.Clear();
            }
        }

        return _stages;
    }

    /// <summary>Whether the command goes ahead of an earlier one for a series of its symbol.</summary>
    public bool IsEarly(int place) => _early.Contains(place);

    /// <summary>The symbol's underlying, or else the symbol itself.</summary>
    public Symbol FamilyOf(Symbol symbol) =>
        (listed.Find(symbol) ?? _newListings.GetValueOrDefault(symbol))?.Underlying ?? symbol;

    private static bool MeetsLockOuts(Command command) => command is EnterOrder or EnterCross or KillSwitchCommand;

    private void Add(int place, Symbol symbol, Command command)
    {
        if (command is ListSymbol list)
        {
            _newListings.TryAdd(symbol, list.Listing);
        }

        var family = FamilyOf(symbol);
        var isSeries = family != symbol;
        var turn = _latestOfFamily.GetValueOrDefault(family, new Turn(_firstOpenStage, _firstOpenStage, isSeries));
        if (!isSeries && turn.OfUnderlying is { } earlier && MayGoEarly(symbol, command))
        {
            _early.Add(place);
            _stages[earlier].Add(place);
            return;
        }

        if (turn.IsSeries != isSeries)
        {
            turn = new Turn(turn.Last + 1, turn.Last + 1, isSeries) { OfUnderlying = isSeries ? turn.Last : null };
        }

        if (MeetsLockOuts(command) && _listedIn.TryGetValue(symbol, out var listingStage))
        {
            _notBefore[symbol] = listingStage + 1;
        }

        var stage = Math.Max(turn.First, _notBefore.GetValueOrDefault(symbol));
        _latestOfFamily[family] = turn with { Last = Math.Max(turn.Last, stage) };
        if (command is ListSymbol)
        {
            _listedIn.TryAdd(symbol, stage);
        }

        if (stage == _stages.Count)
        {
            _stages.Add([]);
        }

        _stages[stage].Add(place);
    }

    private bool MayGoEarly(Symbol symbol, Command command) =>
        mayGoEarly && command is (OrderCommand or ReportQuote or ReportPrint) && !_listedIn.ContainsKey(symbol);

    /// <summary>The stages of a run of commands for an underlying, or for its series.</summary>
    private readonly record struct Turn(int First, int Last, bool IsSeries)
    {
        /// <summary>In a turn of the series, the stage in which their underlying had its last.</summary>
        public int? OfUnderlying { get; init; }
    }
}
