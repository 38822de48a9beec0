using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Which events a reader wants. The rest are passed over without being decoded.</summary>
public enum Wanted : byte
{
    All,
    Published,

    /// <summary>The published events, less the many that only accept, replace or cancel an order.</summary>
    Outcomes,
}

/// <summary>Reads what <see cref="EventEncoder"/> wrote, from any event's start.</summary>
public static class EventDecoder
{
    /// <exception cref="InvalidDataException">The bytes are not events of this format.</exception>
    public static void Read(ReadOnlySpan<byte> events, IEventSink sink, Wanted wanted = Wanted.All)
    {
        for (var reader = new WireReader(events); reader.TryRead(out var field);)
        {
            ReadOne(field == 1 ? reader.Nested : throw WireMessage.Bad(field, "is no event"), sink, wanted);
        }
    }

    /// <summary>Returns true, so that each kind of event can be one arm of a switch.</summary>
    public static bool Take<TEvent>(this IEventSink sink, in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        sink.Write(stamp, happened);
        return true;
    }

    private static void ReadOne(ReadOnlySpan<byte> bytes, IEventSink sink, Wanted wanted)
    {
        var reader = new WireReader(bytes);
        var (date, time, seq) = (0L, 0L, 0L);
        int kind;
        while (reader.TryRead(out kind) && kind <= 3)
        {
            (date, time, seq) = kind == 1 ? (reader.Value, time, seq) : kind == 2 ? (date, reader.Value, seq) : (date, time, reader.Value);
        }

        if (wanted != Wanted.All && (kind >= BookkeepingEvents.First || (wanted == Wanted.Outcomes && PublishedEvents.IsRoutine(kind))))
        {
            return;
        }

        var stamp = new Stamp(PlainValues.DateOf(date), new TimeOfDay(time), seq);
        var body = new WireMessage(kind > 0 ? reader.Nested : throw WireReader.Bad("an event is empty"));
        var isKnown = kind < BookkeepingEvents.First
            ? PublishedEvents.Read(kind, body, stamp, sink)
            : BookkeepingEvents.Read(kind, body, stamp, sink);
        if (!isKnown)
        {
            throw Unknown(kind);
        }
    }

    private static InvalidDataException Unknown(int kind) => WireReader.Bad($"event {kind} is unknown");
}
