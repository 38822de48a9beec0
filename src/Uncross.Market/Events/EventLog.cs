namespace Uncross.Market;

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
