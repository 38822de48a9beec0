using Google.Protobuf;

namespace Uncross.Cluster;

/// <summary>Commands that travel without times of their own.</summary>
public static class Inputs
{
    [ThreadStatic]
    private static InputEncoder? _encoder;

    public static ByteString Encode(params IEnumerable<Command> commands)
    {
        _encoder ??= new InputEncoder();
        var encoder = _encoder;
        encoder.Clear();
        foreach (var command in commands)
        {
            encoder.Write(TimeOfDay.Midnight, command);
        }

        return ByteString.CopyFrom(encoder.Written);
    }

    public static List<Command> Decode(ByteString inputs)
    {
        var commands = new List<Command>();
        var decoder = new InputDecoder(inputs.Span);
        while (decoder.TryRead(out _, out var command))
        {
            commands.Add(command!);
        }

        return commands;
    }

    public static ListedSymbol Listed(Symbol symbol, Listing listing) =>
        new() { Symbol = symbol.Name, Listing = Encode(new ListSymbol(listing)) };
}
