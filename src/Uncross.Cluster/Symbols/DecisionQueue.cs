using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// The requests that wait to be decided. An equity's never wait. An option series first asks its underlying about the
/// time up to them, so that it cannot trade during a halt that has been acknowledged.
/// </summary>
internal sealed class DecisionQueue(SymbolSequencer sequencer)
{
    // What does not fit is dropped, and its sender repeats it.
    private const int MaxWaiting = 1000;

    private List<(MarketRequest Request, IActorRef Sender)> _waiting = [];
    private HeldBatch? _held;

    /// <summary>Whether a batch is waiting for the underlying's answer.</summary>
    public bool IsAsking => _held is not null;

    public void Add(MarketRequest request, IActorRef sender)
    {
        if (_waiting.Count < MaxWaiting)
        {
            _waiting.Add((request, sender));
        }
    }

    /// <summary>
    /// Makes a batch of all that waits. Null if nothing does, or if the batch is held for a <see cref="Question"/>.
    /// </summary>
    public DecisionBatch? TakeBatch(ClockReading clock)
    {
        if (_waiting.Count == 0)
        {
            return null;
        }

        var batch = new DecisionBatch(clock, _waiting);
        _waiting = [];
        var underlying = sequencer.Listing is { } listing ? listing.Underlying : batch.NewUnderlying();
        if (underlying is null)
        {
            return batch;
        }

        _held = new HeldBatch(Random.Shared.NextInt64(), batch, underlying.Value);
        return null;
    }

    /// <summary>What to ask the underlying now. Null if no batch is held.</summary>
    public ToSymbol? Question()
    {
        if (_held is not { } held)
        {
            return null;
        }

        return new ToSymbol
        {
            Symbol = held.Underlying.Name,
            ClockVersion = held.Batch.Clock.Version,
            ReadChanges = new() { Batch = held.Id, Known = sequencer.Underlying.Known, Through = held.Batch.Through },
        };
    }

    /// <summary>False for a late or repeated answer.</summary>
    public bool IsAnsweredBy(Changes changes) =>
        changes.Asked.Batch == _held?.Id && changes.Asked.Known == sequencer.Underlying.Known;

    /// <summary>Takes the underlying's answer, and gives up the held batch. Null if there is more to ask for.</summary>
    public DecisionBatch? Release(Changes changes)
    {
        sequencer.Underlying.Add(changes);
        if (changes.HasMore)
        {
            return null;
        }

        var batch = _held!.Batch;
        _held = null;
        return batch with { Clock = sequencer.Underlying.NoEarlierThanKnown(batch.Clock) };
    }

    private sealed record HeldBatch(long Id, DecisionBatch Batch, Symbol Underlying);
}
