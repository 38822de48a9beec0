using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Reads what <see cref="EventEncoder"/> wrote, from any event's start.</summary>
internal static class EventDecoder
{
    /// <exception cref="InvalidDataException">The bytes are not events of this format.</exception>
    public static void Read(ReadOnlySpan<byte> events, IEventSink sink)
    {
        for (var reader = new WireReader(events); reader.TryRead(out var field);)
        {
            ReadOne(field == 1 ? reader.Nested : throw WireReader.Bad($"field {field} is no event"), sink);
        }
    }

    /// <summary>Returns true, so that each kind of event can be one arm of a switch.</summary>
    public static bool Take<TEvent>(this IEventSink sink, in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        sink.Write(stamp, happened);
        return true;
    }

    private static void ReadOne(ReadOnlySpan<byte> bytes, IEventSink sink)
    {
        var reader = new WireReader(bytes);
        var (date, time, seq) = (0L, 0L, 0L);
        int kind;
        while (reader.TryRead(out kind) && kind <= 3)
        {
            (kind == 1 ? ref date : ref kind == 2 ? ref time : ref seq) = reader.Value;
        }

        var stamp = new Stamp(PlainValues.DateOf(date), new TimeOfDay(time), seq);
        var body = new WireMessage(kind > 0 ? reader.Nested : throw WireReader.Bad("an event is empty"));
        if (!PublishedEvents.Read(kind, body, stamp, sink) && !BookkeepingEvents.Read(kind, body, stamp, sink))
        {
            throw WireReader.Bad($"event {kind} is unknown");
        }
    }
}
