using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Reads what <see cref="InputEncoder"/> wrote.</summary>
public ref struct InputDecoder(ReadOnlySpan<byte> inputs)
{
    private WireReader _inputs = new(inputs);

    /// <summary>Feeds the inputs to the rules, and returns how many were commands.</summary>
    public static long Play(ReadOnlySpan<byte> inputs, SymbolMarket market, IEventSink sink)
    {
        var commands = 0L;
        var decoder = new InputDecoder(inputs);
        while (decoder.TryRead(out var time, out var command))
        {
            if (command is null)
            {
                market.AdvanceTo(time, sink);
            }
            else
            {
                market.Handle(time, command, sink);
                commands++;
            }
        }

        return commands;
    }

    /// <exception cref="InvalidDataException">The bytes are not inputs of this format.</exception>
    public bool TryRead(out TimeOfDay time, out Command? command)
    {
        time = TimeOfDay.Midnight;
        command = null;
        if (!_inputs.TryRead(out var outerField))
        {
            return false;
        }

        if (outerField != InputsField.Inputs)
        {
            throw Damage.InField(outerField, "is no input");
        }

        var input = new WireReader(_inputs.Nested);
        while (input.TryRead(out var field))
        {
            if (field == InputField.Time)
            {
                time = TimeWithinDay(input.Value);
            }
            else
            {
                command = CommandKinds.Read(field, input.Nested);
            }
        }

        return true;
    }

    private static TimeOfDay TimeWithinDay(long nanoseconds)
    {
        if (nanoseconds < 0 || nanoseconds > TimeOfDay.LastInstant.Nanoseconds)
        {
            throw Damage.Because("a time is out of range");
        }

        return new TimeOfDay(nanoseconds);
    }
}
