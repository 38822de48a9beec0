using System.Runtime.CompilerServices;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Reads what <see cref="EventEncoder"/> wrote, from any event's start.</summary>
public static class EventDecoder
{
    private const int FirstBookkeepingKind = EventField.Rested;

    /// <exception cref="InvalidDataException">The bytes are not events of this format.</exception>
    public static void Read(ReadOnlySpan<byte> events, IEventSink sink, Wanted wanted = Wanted.All)
    {
        var reader = new WireReader(events);
        while (reader.TryRead(out var field))
        {
            if (field != EventsField.Events)
            {
                throw Damage.InField(field, "is no event");
            }

            ReadOne(reader.Nested, sink, wanted);
        }
    }

    private static void ReadOne(ReadOnlySpan<byte> bytes, IEventSink sink, Wanted wanted)
    {
        var date = 0L;
        var time = 0L;
        var seq = 0L;
        var reader = new WireReader(bytes);
        while (reader.TryRead(out var field))
        {
            if (field == EventField.Date)
            {
                date = reader.Value;
            }
            else if (field == EventField.Time)
            {
                time = reader.Value;
            }
            else if (field == EventField.Seq)
            {
                seq = reader.Value;
            }
            else
            {
                if (IsWanted(field, wanted))
                {
                    var stamp = new Stamp(PlainValues.Date(date), new TimeOfDay(time), seq);
                    EventKinds.Read(field, reader.Nested, stamp, sink);
                }

                return;
            }
        }

        throw Damage.Because("an event is empty");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWanted(int kind, Wanted wanted)
    {
        if (wanted == Wanted.All)
        {
            return true;
        }

        if (wanted == Wanted.Outcomes && kind is EventField.Accepted or EventField.Cancelled or EventField.Replaced)
        {
            return false;
        }

        // An unknown kind that is numbered among the published ones counts as wanted, so that it is refused.
        return kind < FirstBookkeepingKind ? !EventKinds.IsBookkeeping(kind) : EventKinds.IsPublished(kind);
    }
}
