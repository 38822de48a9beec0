namespace Uncross.Market;

/// <summary>
/// Something that happened to a symbol. Applying events is the only thing that changes a symbol's state.
/// Events are structs, so that deciding a command allocates nothing.
/// </summary>
public interface IEvent
{
    /// <summary>
    /// Published events are those that members and auditors read, and take the next <c>seq</c>. The others are
    /// bookkeeping, such as where an order came to rest: journaled so that recovery runs no rule, but not numbered.
    /// </summary>
    bool IsPublished { get; }

    internal void ApplyTo(MarketState state);
}

/// <summary>When an event happened. A bookkeeping event repeats the <paramref name="Seq"/> of the last published one.</summary>
public readonly record struct Stamp(DateOnly Date, TimeOfDay Time, long Seq);

/// <summary>Receives a symbol's events in order, each just after it has been applied.</summary>
public interface IEventSink
{
    void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent;
}

/// <summary>An event with its stamp, boxed for code that would rather match on types than avoid allocation.</summary>
public sealed record StampedEvent(Stamp Stamp, IEvent Event);

/// <summary>Keeps every event that it is given.</summary>
public sealed class EventLog : IEventSink
{
    private readonly List<StampedEvent> _events = [];

    public IReadOnlyList<StampedEvent> All => _events;

    public IEnumerable<StampedEvent> Published => _events.Where(stamped => stamped.Event.IsPublished);

    public IEnumerable<TEvent> OfType<TEvent>()
        where TEvent : struct, IEvent => _events.Select(stamped => stamped.Event).OfType<TEvent>();

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => _events.Add(new StampedEvent(stamp, happened));

    public void Clear() => _events.Clear();
}
