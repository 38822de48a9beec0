using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// The requests whose time is settled, in the order in which they are to be decided. They wait here only while the
/// symbol plays its way up to that time, through more of a file or a crowd's day than fits one commit.
/// </summary>
internal sealed class DecisionBacklog(SymbolSequencer sequencer)
{
    // What does not fit is dropped, and its sender repeats it.
    private const int MaxWaiting = 2000;

    private readonly Queue<(SymbolRequest Request, IActorRef Sender, ClockReading Clock)> _waiting = [];

    public bool IsEmpty => _waiting.Count == 0;

    public void Add(SymbolRequest request, IActorRef sender, ClockReading clock)
    {
        if (_waiting.Count < MaxWaiting)
        {
            _waiting.Enqueue((request, sender, clock));
        }
    }

    public void Add(DecisionBatch batch)
    {
        foreach (var (request, sender) in batch.Requests)
        {
            Add(request, sender, batch.Clock);
        }
    }

    /// <summary>Decides as many as the pending commit has room to reach.</summary>
    /// <param name="record">The number of the record that will hold that commit.</param>
    /// <param name="owe">Given each request's sender and its answer.</param>
    public void Decide(long record, Action<IActorRef, object?> owe)
    {
        while (_waiting.TryPeek(out var next) && sequencer.TryReach(next.Request, next.Clock))
        {
            _waiting.Dequeue();
            if (next.Request is MarketRequest request)
            {
                owe(next.Sender, sequencer.Decide(request, next.Clock, record));
            }
            else if (sequencer.ChangesFor(((ChangesRequest)next.Request).Question, next.Clock) is { } changes)
            {
                owe(next.Sender, changes);
            }
        }
    }
}
