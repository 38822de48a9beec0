using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Writes events as the <c>Events</c> message of <c>journal.proto</c>. The same events always give the same bytes.</summary>
public sealed class EventEncoder : WireWriter, IEventSink
{
    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        var start = Begin(1);
        Number(1, stamp.Date.DayNumber);
        Number(2, stamp.Time.Nanoseconds);
        Number(3, stamp.Seq);
        End(happened.IsPublished ? PublishedEvents.Write(this, happened) : BookkeepingEvents.Write(this, happened));
        End(start);
    }
}
