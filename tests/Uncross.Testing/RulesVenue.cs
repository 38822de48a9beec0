using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Testing;

/// <summary>
/// Plays scenario lines straight into the rules, and ties each series to its underlying as the actors do.
/// </summary>
public sealed class RulesVenue
{
    private readonly SortedDictionary<Symbol, Player> _players = [];
    private readonly StandingLockOuts _lockOuts = new();
    private StartDay? _day;

    /// <summary>Called after each input to a symbol, with the events that it caused.</summary>
    public Action<Player, IReadOnlyList<StampedEvent>>? AfterInput { get; init; }

    public IEnumerable<Player> Players => _players.Values;

    public Player this[string symbol] => _players[new Symbol(symbol)];

    public RulesVenue PlayToEnd(IEnumerable<ScenarioLine> lines)
    {
        foreach (var line in lines)
        {
            Play(line);
        }

        AdvanceTo(TimeOfDay.LastInstant);
        return this;
    }

    public void Play(ScenarioLine line)
    {
        AdvanceUnderlyings(line.Command is StartDay ? TimeOfDay.LastInstant : line.Time);
        _day = line.Command as StartDay ?? _day;
        if (line.Symbol is not { } symbol)
        {
            _lockOuts.Note(line.Command);

            // Series first, so that they are in the new day, or past the outage, when their underlying speaks.
            foreach (var player in Players.OrderBy(player => player.Market.Listing!.Underlying is null))
            {
                Send(player, line.Time, line.Command);
            }
        }
        else if (_players.TryGetValue(symbol, out var player))
        {
            Send(player, line.Time, line.Command);
        }
        else
        {
            List(symbol, line);
        }
    }

    public void AdvanceTo(TimeOfDay time)
    {
        AdvanceUnderlyings(time);
        foreach (var player in Players)
        {
            Send(player, time, null);
        }
    }

    private void List(Symbol symbol, ScenarioLine line)
    {
        var player = _players[symbol] = new Player(symbol);
        Send(player, TimeOfDay.Midnight, _day);
        Send(player, line.Time, line.Command);
        if (player.Market.Listing?.Underlying is { } underlying)
        {
            Send(player, line.Time, new ReportUnderlying(_players[underlying].Market.Condition));
        }

        foreach (var lockOut in _lockOuts.All)
        {
            Send(player, line.Time, lockOut);
        }
    }

    private void AdvanceUnderlyings(TimeOfDay time)
    {
        foreach (var player in Players.Where(player => player.Market.Listing!.Underlying is null))
        {
            Send(player, time, null);
        }
    }

    private void Send(Player player, TimeOfDay time, Command? command)
    {
        var events = player.Take(time, command);
        AfterInput?.Invoke(player, events);
        foreach (var (stamp, happened) in events.Where(stamped => stamped.Event is ConditionChanged))
        {
            foreach (var series in Players.Where(series => series.Market.Listing?.Underlying == player.Market.Symbol))
            {
                Send(series, stamp.Time, new ReportUnderlying(((ConditionChanged)happened).Condition));
            }
        }
    }
}

/// <summary>One symbol's market, with all that went in and came out.</summary>
public sealed class Player
{
    public Player(Symbol symbol) => Market = new SymbolMarket(symbol) { Witness = Explanations.Add };

    public SymbolMarket Market { get; }

    public EventLog Log { get; } = new();

    public List<Explanation> Explanations { get; } = [];

    /// <summary>Each input, with the number of events logged before it. No command means time alone.</summary>
    public List<(TimeOfDay Time, Command? Command, int EventsBefore)> Inputs { get; } = [];

    public static void Feed(SymbolMarket market, TimeOfDay time, Command? command, IEventSink sink)
    {
        if (command is null)
        {
            market.AdvanceTo(time, sink);
        }
        else
        {
            market.Handle(time, command, sink);
        }
    }

    public List<StampedEvent> Take(TimeOfDay time, Command? command)
    {
        var before = Log.All.Count;
        Inputs.Add((time, command, before));
        Feed(Market, time, command, Log);
        return [.. Log.All.Skip(before)];
    }
}
