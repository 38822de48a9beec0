using System.Buffers.Binary;
using System.Text;

namespace Uncross.Testing;

/// <summary>
/// A BOE message from the venue, read by the specification's offsets and not by the venue's own codec.
/// </summary>
public sealed record BoeReply(byte[] Bytes)
{
    public const byte Logout = 0x08;
    public const byte Heartbeat = 0x09;
    public const byte ReplayComplete = 0x13;
    public const byte LoginResponse = 0x24;
    public const byte Acknowledgment = 0x25;
    public const byte Rejected = 0x26;
    public const byte Modified = 0x27;
    public const byte Restated = 0x28;
    public const byte ModifyRejected = 0x29;
    public const byte Cancelled = 0x2A;
    public const byte CancelRejected = 0x2B;
    public const byte Execution = 0x2C;
    public const byte TradeChanged = 0x2D;
    public const byte PurgeAcknowledgment = 0x36;
    public const byte PurgeRejected = 0x48;

    public byte Type => Bytes[4];

    public int Unit => Bytes[5];

    public long Sequence => Number(6, 4);

    public string ClOrdId => Text(18, 20);

    /// <summary>The status of a login, or the reason for a logout, a reject, a cancel or a restatement.</summary>
    public char Reason => (char)Bytes[Type switch
    {
        Logout or LoginResponse => 10,
        PurgeRejected => 18,
        Restated => 46,
        _ => 38,
    }];

    public string Text(int offset, int size) => Encoding.ASCII.GetString(Bytes, offset, size).TrimEnd('\0');

    public long Number(int offset, int size)
    {
        var wide = new byte[8];
        Array.Copy(Bytes, offset, wide, 0, size);
        return BinaryPrimitives.ReadInt64LittleEndian(wide);
    }

    public override string ToString() =>
        $"{Type:X2} u{Unit} s{Sequence} "
        + $"{string.Concat(Bytes.Skip(10).Select(code => code is >= 32 and < 127 ? (char)code : '.'))}";
}

/// <summary>A member's BOE messages, written by the specification's offsets.</summary>
public static class BoeBytes
{
    public static byte[] Framed(byte type, params byte[][] parts)
    {
        byte[] body = [.. parts.SelectMany(part => part)];
        return [0xBA, 0xBA, .. Number(body.Length + 8, 2), type, 0, 0, 0, 0, 0, .. body];
    }

    public static byte[] Numbered(this byte[] message, long sequence) =>
        [.. message[..6], .. Number(sequence, 4), .. message[10..]];

    public static byte[] Text(string text, int size) => Encoding.Latin1.GetBytes(text.PadRight(size, '\0'));

    public static byte[] Number(long number, int size) => BitConverter.GetBytes(number)[..size];

    public static byte[] Dollars(decimal price) => Number((long)(price * 10_000), 8);

    public static byte[] Login(string user, string subId, string password, params byte[][] groups) =>
        Framed(0x37, [Text(subId, 4), Text(user, 4), Text(password, 10), [(byte)groups.Length], .. groups]);

    public static byte[] Received(bool skipsOthers, params (byte Unit, long Sequence)[] units) =>
    [
        .. Number(5 + (5 * units.Length), 2), 0x80, skipsOthers ? (byte)1 : (byte)0, (byte)units.Length,
        .. units.SelectMany(unit => Number(unit.Sequence, 4).Prepend(unit.Unit)),
    ];

    public static byte[] Returns(byte type, params byte[] bits) =>
        [.. Number(5 + bits.Length, 2), 0x81, type, (byte)bits.Length, .. bits];

    /// <param name="more">Further optional fields, each with its byte from 1 and its bit.</param>
    public static byte[] Order(
        string id, string symbol, char side, int qty, decimal price, params (int Byte, int Bit, byte[] Value)[] more)
    {
        (int, int, byte[])[] usual = [(1, 0x04, Dollars(price)), (2, 0x01, Text(symbol, 8)), (2, 0x40, Text("A", 1))];
        return Framed(0x38, Text(id, 20), [(byte)side], Number(qty, 4), Optional([.. more, .. usual]));
    }

    public static byte[] Cancel(string id) => Framed(0x39, Text(id, 20), [0]);

    public static byte[] Modify(string id, string oldId, int qty, decimal price, params (int, int, byte[])[] more) =>
        Framed(
            0x3A,
            Text(id, 20),
            Text(oldId, 20),
            Optional([.. more, (1, 0x04, Number(qty, 4)), (1, 0x08, Dollars(price))]));

    public static byte[] Purge(string instruction, string id, params (int, int, byte[])[] more) =>
        Framed(
            0x47, [0], Optional([.. more, (1, 0x04, Text(instruction, 16)), (1, 0x10, Text(id, 20))], afterBits: [0]));

    // The first value given for a bit stands.
    private static byte[] Optional((int Byte, int Bit, byte[] Value)[] given, byte[]? afterBits = null)
    {
        var fields = given.DistinctBy(field => (field.Byte, field.Bit))
            .OrderBy(field => (field.Byte, field.Bit))
            .ToList();
        var bits = new byte[fields[^1].Byte];
        fields.ForEach(field => bits[field.Byte - 1] |= (byte)field.Bit);
        return [(byte)bits.Length, .. bits, .. afterBits ?? [], .. fields.SelectMany(field => field.Value)];
    }
}
