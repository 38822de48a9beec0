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
        for (var decoder = new InputDecoder(inputs); decoder.TryRead(out var time, out var command);)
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
        (time, command) = (TimeOfDay.Midnight, null);
        if (!_inputs.TryRead(out var field))
        {
            return false;
        }

        var input = new WireReader(field == 1 ? _inputs.Nested : throw WireMessage.Bad(field, "is no input"));
        while (input.TryRead(out var kind))
        {
            if (kind == 1)
            {
                time = input.Value >= 0 && input.Value <= TimeOfDay.LastInstant.Nanoseconds
                    ? new(input.Value)
                    : throw WireReader.Bad("a time is out of range");
            }
            else
            {
                command = CommandKinds.Read(kind, new WireMessage(input.Nested));
            }
        }

        return true;
    }
}
