using System.Buffers.Binary;
using System.Text;

namespace Uncross.Pitch;

/// <summary>A sequenced unit header and the messages under it.</summary>
/// <param name="Sequence">That of the first message; 0 for messages outside the sequence.</param>
internal sealed record PitchBlock(byte Unit, uint Sequence, IReadOnlyList<PitchMessage> Messages);

/// <summary>Binary PITCH 2.x: little-endian integers, and ASCII padded with spaces.</summary>
internal static class PitchCodec
{
    public const int HeaderLength = 8;

    private const long UnitsPerCent = 100;

    public static bool FitsShort(long shares, Price price) =>
        shares <= ushort.MaxValue && price.Units % UnitsPerCent == 0 && price.Units / UnitsPerCent <= ushort.MaxValue;

    public static byte[] Write(PitchBlock block)
    {
        var bytes = new byte[HeaderLength + block.Messages.Sum(message => Layout.Of(message.Type)!.Length)];
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)bytes.Length);
        (bytes[2], bytes[3]) = ((byte)block.Messages.Count, block.Unit);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(4), block.Sequence);
        var at = HeaderLength;
        foreach (var message in block.Messages)
        {
            at += Write(message, bytes.AsSpan(at));
        }

        return bytes;
    }

    /// <summary>As the specification asks, it skips types that it does not know and bytes beyond a layout's end.</summary>
    /// <exception cref="InvalidDataException">The bytes are not one whole block.</exception>
    public static PitchBlock Read(ReadOnlySpan<byte> block)
    {
        if (block.Length < HeaderLength || BinaryPrimitives.ReadUInt16LittleEndian(block) != block.Length)
        {
            throw new InvalidDataException("The block's length is not the one in its header.");
        }

        var (messages, count) = (new List<PitchMessage>(), 0);
        for (var rest = block[HeaderLength..]; !rest.IsEmpty; rest = rest[rest[0]..], count++)
        {
            if (rest[0] < 2 || rest[0] > rest.Length || rest[0] < Layout.Of((PitchType)rest[1])?.Length)
            {
                throw new InvalidDataException($"Message {count + 1} of the block has an impossible length.");
            }

            if (Layout.Of((PitchType)rest[1]) is { } layout)
            {
                messages.Add(Read(layout, rest));
            }
        }

        return count == block[2]
            ? new PitchBlock(block[3], BinaryPrimitives.ReadUInt32LittleEndian(block[4..]), messages)
            : throw new InvalidDataException($"The block has {count} messages, and its header says {block[2]}.");
    }

    private static int Write(in PitchMessage message, Span<byte> bytes)
    {
        var (layout, at) = (Layout.Of(message.Type)!, 2);
        (bytes[0], bytes[1]) = ((byte)layout.Length, (byte)message.Type);
        foreach (var (slot, size) in layout.Fields)
        {
            var field = bytes.Slice(at, size);
            at += size;
            if (slot is Slot.Ticker or Slot.Tail)
            {
                field.Fill((byte)' ');
                Encoding.Latin1.GetBytes(slot == Slot.Ticker ? message.Symbol : message.Tail, field);
            }
            else
            {
                WriteNumber(NumberIn(message, slot), field);
            }
        }

        return at;
    }

    private static void WriteNumber(ulong number, Span<byte> field)
    {
        for (var i = 0; i < field.Length; i++, number >>= 8)
        {
            field[i] = (byte)(number & 0xFF);
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(number, 0UL);
    }

    private static ulong NumberIn(in PitchMessage message, Slot slot) => slot switch
    {
        Slot.Time => message.Time,
        Slot.OrderId => message.OrderId,
        Slot.ExecutionId => message.ExecutionId,
        Slot.Code => message.Code,
        Slot.Shares => message.Shares,
        Slot.OtherShares => message.OtherShares,
        Slot.LongPrice => unchecked((ulong)message.Price.Units),
        Slot.ShortPrice => (ulong)(message.Price.Units / UnitsPerCent),
        Slot.IndicativePrice => unchecked((ulong)message.IndicativePrice.Units),
        Slot.AuctionOnlyPrice => unchecked((ulong)message.AuctionOnlyPrice.Units),
        _ => message.Flags,
    };

    private static PitchMessage Read(Layout layout, ReadOnlySpan<byte> bytes)
    {
        var (message, at) = (new PitchMessage((PitchType)bytes[1]), 2);
        foreach (var (slot, size) in layout.Fields)
        {
            message = With(message, slot, bytes.Slice(at, size));
            at += size;
        }

        return message;
    }

    private static PitchMessage With(PitchMessage message, Slot slot, ReadOnlySpan<byte> field) => slot switch
    {
        Slot.Time => message with { Time = (uint)ReadNumber(field) },
        Slot.OrderId => message with { OrderId = ReadNumber(field) },
        Slot.ExecutionId => message with { ExecutionId = ReadNumber(field) },
        Slot.Ticker => message with { Symbol = Encoding.Latin1.GetString(field).TrimEnd(' ') },
        Slot.Tail => message with { Tail = Encoding.Latin1.GetString(field).TrimEnd(' ') },
        Slot.Code => message with { Code = (char)field[0] },
        Slot.Shares => message with { Shares = (uint)ReadNumber(field) },
        Slot.OtherShares => message with { OtherShares = (uint)ReadNumber(field) },
        Slot.LongPrice => message with { Price = ReadPrice(field) },
        Slot.ShortPrice => message with { Price = new Price((long)ReadNumber(field) * UnitsPerCent) },
        Slot.IndicativePrice => message with { IndicativePrice = ReadPrice(field) },
        Slot.AuctionOnlyPrice => message with { AuctionOnlyPrice = ReadPrice(field) },
        _ => message with { Flags = field[0] },
    };

    private static Price ReadPrice(ReadOnlySpan<byte> field) => new(BinaryPrimitives.ReadInt64LittleEndian(field));

    private static ulong ReadNumber(ReadOnlySpan<byte> field)
    {
        Span<byte> wide = stackalloc byte[sizeof(ulong)];
        field.CopyTo(wide);
        return BinaryPrimitives.ReadUInt64LittleEndian(wide);
    }
}
