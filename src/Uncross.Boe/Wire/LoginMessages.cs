namespace Uncross.Boe;

internal readonly record struct UnitSequence(byte Unit, uint Sequence);

/// <param name="Groups">The count of its groups and the groups, as they came. The response gives them back.</param>
internal sealed record LoginRequest(string SubId, string Username, string Password, byte[] Groups);

/// <param name="SkipsUnlisted">The request's flag, which asks for no replay of the units that it does not list.</param>
internal sealed record LoginResponse(
    char Status, string Text, bool SkipsUnlisted, uint LastInbound, IReadOnlyList<UnitSequence> Units, byte[] Groups);

internal sealed record Logout(char Reason, string Text, uint LastInbound, IReadOnlyList<UnitSequence> Units);

/// <summary>The three messages with lists in them. Each reader gives null for a message of the wrong length.</summary>
internal static class LoginMessages
{
    private const int NameLength = 4;
    private const int PasswordLength = 10;
    private const int TextLength = 60;

    public static LoginRequest? ReadRequest(ReadOnlySpan<byte> bytes)
    {
        var reader = new ByteReader(bytes[Frame.HeaderLength..]);
        var subId = reader.Text(NameLength);
        var request = new LoginRequest(subId, reader.Text(NameLength), reader.Text(PasswordLength), reader.Rest());
        return reader.IsAtEnd ? request : null;
    }

    public static LoginResponse? ReadResponse(ReadOnlySpan<byte> bytes)
    {
        var reader = new ByteReader(bytes[Frame.HeaderLength..]);
        var status = (char)reader.Byte();
        var response = new LoginResponse(
            status, reader.Text(TextLength), reader.Byte() == 1, reader.UInt32(), ReadUnits(ref reader), reader.Rest());
        return reader.IsAtEnd ? response : null;
    }

    public static Logout? ReadLogout(ReadOnlySpan<byte> bytes)
    {
        var reader = new ByteReader(bytes[Frame.HeaderLength..]);
        var logout = new Logout((char)reader.Byte(), reader.Text(TextLength), reader.UInt32(), ReadUnits(ref reader));
        return reader.IsAtEnd ? logout : null;
    }

    public static List<UnitSequence> ReadUnits(ref ByteReader reader)
    {
        var units = new List<UnitSequence>();
        for (var count = reader.Byte(); count > 0; count--)
        {
            units.Add(new UnitSequence(reader.Byte(), reader.UInt32()));
        }

        return units;
    }

    public static byte[] Write(LoginRequest request) => Framed(MessageType.LoginRequest, writer =>
    {
        Write(writer, request.SubId, NameLength);
        Write(writer, request.Username, NameLength);
        Write(writer, request.Password, PasswordLength);
        writer.Write(request.Groups);
    });

    public static byte[] Write(LoginResponse response) => Framed(MessageType.LoginResponse, writer =>
    {
        writer.Write((byte)response.Status);
        Write(writer, response.Text, TextLength);
        writer.Write(response.SkipsUnlisted);
        Write(writer, response.LastInbound, response.Units);
        writer.Write(response.Groups);
    });

    public static byte[] Write(Logout logout) => Framed(MessageType.Logout, writer =>
    {
        writer.Write((byte)logout.Reason);
        Write(writer, logout.Text, TextLength);
        Write(writer, logout.LastInbound, logout.Units);
    });

    private static byte[] Framed(MessageType type, Action<BinaryWriter> writeBody)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(new byte[Frame.HeaderLength]);
        writeBody(writer);
        var bytes = stream.ToArray();
        Frame.WriteHeader(bytes, type);
        return bytes;
    }

    private static void Write(BinaryWriter writer, string text, int size)
    {
        var field = new byte[size];
        PaddedText.Write(text, field);
        writer.Write(field);
    }

    private static void Write(BinaryWriter writer, uint lastInbound, IReadOnlyList<UnitSequence> units)
    {
        writer.Write(lastInbound);
        writer.Write((byte)units.Count);
        foreach (var (unit, sequence) in units)
        {
            writer.Write(unit);
            writer.Write(sequence);
        }
    }
}
