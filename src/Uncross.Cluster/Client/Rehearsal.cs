using Akka.Actor;
using Uncross.Formats;

namespace Uncross.Cluster;

/// <summary>
/// Plays a file's commands through the symbols' own sequencers, with no actors and no journal. It gives the events of a
/// run, and starts in no time, which suits many small files.
/// </summary>
public sealed class Rehearsal(DateOnly lastDate)
{
    private readonly Dictionary<Symbol, Rehearsed> _symbols = [];
    private readonly ClockReading _clock =
        new(0, ClockSetting.Types.Source.File, default, 0, VenueRules.Default.Start(lastDate), []);

    /// <summary>A series' commands must come after its underlying's of the same stretch of the file.</summary>
    public void Play(Symbol symbol, Play commands)
    {
        if (!_symbols.TryGetValue(symbol, out var rehearsed))
        {
            rehearsed = new Rehearsed(symbol);
            _symbols[symbol] = rehearsed;
        }

        commands.Until = Moment.EndOf(lastDate);
        Decide(rehearsed, new PlayRequest(0, commands), _clock);
    }

    /// <summary>Runs the last day to its end, and gives each symbol's published events.</summary>
    public Dictionary<Symbol, IEnumerable<StampedEvent>> Finish()
    {
        foreach (var rehearsed in _symbols.Values)
        {
            Decide(rehearsed, new CatchUpRequest(0), _clock with { Now = Moment.EndOf(lastDate) });
        }

        return _symbols.ToDictionary(
            symbol => symbol.Key,
            symbol => symbol.Value.Commits.SelectMany(commit => PublishedLog.In(commit.Events.Span)));
    }

    private void Decide(Rehearsed rehearsed, MarketRequest request, ClockReading clock)
    {
        var queue = new DecisionQueue(rehearsed.Sequencer);
        queue.Add(request, ActorRefs.Nobody);
        var batch = queue.TakeBatch(clock);
        while (batch is null)
        {
            var question = queue.Question()!;
            var underlying = _symbols[new Symbol(question.Symbol)].Sequencer;
            batch = queue.Release(underlying.ChangesFor(question.ReadChanges, clock)!);
        }

        rehearsed.Sequencer.Decide(request, batch.Clock, rehearsed.Commits.Count + 1);
        rehearsed.Commits.Add(rehearsed.Sequencer.Seal());
    }

    private sealed class Rehearsed : IMarketRecovery
    {
        private readonly Symbol _symbol;

        public Rehearsed(Symbol symbol)
        {
            _symbol = symbol;
            Sequencer = new SymbolSequencer(symbol, this);
        }

        public SymbolSequencer Sequencer { get; }

        public List<Commit> Commits { get; } = [];

        public SymbolMarket Refold()
        {
            var market = new SymbolMarket(_symbol);
            Commits.ForEach(commit => EventDecoder.Read(commit.Events.Span, new MarketFold(market)));
            return market;
        }

        public void RuleFailed(Exception error, Command? command)
        {
            // The rejection that takes the command's place shows it.
        }
    }
}
