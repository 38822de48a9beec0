using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// The symbols running on this node, and when each next wants waking. An idle symbol costs nothing until then.
/// </summary>
internal sealed class WakeSchedule
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Symbol, (IActorRef Actor, Moment? Due)> _running = [];
    private readonly SortedSet<(Moment Due, Symbol Symbol)> _byTime = [];

    public IReadOnlyList<Symbol> Running()
    {
        lock (_lock)
        {
            return [.. _running.Keys];
        }
    }

    /// <summary>Null unless the symbol is running on this node.</summary>
    public IActorRef? ActorOf(Symbol symbol)
    {
        lock (_lock)
        {
            return _running.GetValueOrDefault(symbol).Actor;
        }
    }

    public void TellAll(object message)
    {
        lock (_lock)
        {
            foreach (var (actor, _) in _running.Values)
            {
                actor.Tell(message, ActorRefs.NoSender);
            }
        }
    }

    public void Set(Symbol symbol, IActorRef actor, Moment? due)
    {
        lock (_lock)
        {
            var before = _running.GetValueOrDefault(symbol).Due;
            _running[symbol] = (actor, due);
            if (before != due)
            {
                _byTime.Remove((before ?? default, symbol));
                if (due is { } moment)
                {
                    _byTime.Add((moment, symbol));
                }
            }
        }
    }

    public void Remove(Symbol symbol, IActorRef actor)
    {
        lock (_lock)
        {
            if (actor.Equals(_running.GetValueOrDefault(symbol).Actor))
            {
                Set(symbol, actor, null);
                _running.Remove(symbol);
            }
        }
    }

    /// <summary>Each symbol that is woken sets its next deadline, or the same one if it could not run it.</summary>
    public void WakeDue(Moment now)
    {
        lock (_lock)
        {
            while (_byTime.Count > 0 && _byTime.Min.Due <= now)
            {
                var symbol = _byTime.Min.Symbol;
                var actor = _running[symbol].Actor;
                Set(symbol, actor, null);
                actor.Tell(new CatchUpRequest(ClockVersion: 0), ActorRefs.NoSender);
            }
        }
    }
}
