using Uncross.Market;

namespace Uncross.Journal;

/// <summary>
/// Writes events as the <c>Events</c> message of <c>journal.proto</c>. The same events always give the same bytes.
/// </summary>
public sealed class EventEncoder : WireWriter, IEventSink
{
    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        var start = BeginEvent(stamp);
        EventKinds.Write(this, happened);
        End(start);
    }

    private int BeginEvent(in Stamp stamp)
    {
        var start = Begin(EventsField.Events);
        NumberUnlessZero(EventField.Date, stamp.Date.DayNumber);
        NumberUnlessZero(EventField.Time, stamp.Time.Nanoseconds);
        NumberUnlessZero(EventField.Seq, stamp.Seq);
        return start;
    }
}
