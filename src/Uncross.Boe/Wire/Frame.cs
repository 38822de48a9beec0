using System.Buffers.Binary;

namespace Uncross.Boe;

/// <summary>The ten bytes with which every message starts.</summary>
internal static class Frame
{
    public const int HeaderLength = 10;

    /// <summary>Enough bytes to tell a message's length.</summary>
    public const int PrefixLength = 4;

    /// <summary>The length field does not count the two bytes before it.</summary>
    public const int MaxLength = ushort.MaxValue + StartLength;

    private const int StartLength = 2;
    private const int TypeOffset = 4;
    private const int UnitOffset = 5;
    private const int SequenceOffset = 6;

    private static ReadOnlySpan<byte> Start => [0xBA, 0xBA];

    /// <summary>The whole message's length, or null if the bytes cannot start one.</summary>
    public static int? LengthOf(ReadOnlySpan<byte> prefix)
    {
        var length = StartLength + BinaryPrimitives.ReadUInt16LittleEndian(prefix[StartLength..]);
        return prefix.StartsWith(Start) && length >= HeaderLength ? length : null;
    }

    public static MessageType TypeOf(ReadOnlySpan<byte> message) => (MessageType)message[TypeOffset];

    public static byte UnitOf(ReadOnlySpan<byte> message) => message[UnitOffset];

    public static uint SequenceOf(ReadOnlySpan<byte> message) =>
        BinaryPrimitives.ReadUInt32LittleEndian(message[SequenceOffset..]);

    /// <param name="message">All of it, so that its length is known.</param>
    public static void WriteHeader(Span<byte> message, MessageType type, byte unit = 0, uint sequence = 0)
    {
        Start.CopyTo(message);
        BinaryPrimitives.WriteUInt16LittleEndian(
            message[StartLength..], checked((ushort)(message.Length - StartLength)));
        message[TypeOffset] = (byte)type;
        message[UnitOffset] = unit;
        BinaryPrimitives.WriteUInt32LittleEndian(message[SequenceOffset..], sequence);
    }
}
