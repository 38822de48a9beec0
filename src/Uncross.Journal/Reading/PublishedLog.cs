using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Keeps the published events that it is given. It drops bookkeeping events before they are boxed.</summary>
public sealed class PublishedLog : List<StampedEvent>, IEventSink
{
    public static PublishedLog In(ReadOnlySpan<byte> events)
    {
        var published = new PublishedLog();
        EventDecoder.Read(events, published, Wanted.Published);
        return published;
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        if (happened.IsPublished)
        {
            Add(new StampedEvent(stamp, happened));
        }
    }
}
