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

    /// <summary>Where a block's header has its count of messages.</summary>
    public const int CountOffset = 2;

    public const int UnitOffset = 3;

    private const int SequenceOffset = 4;
    private const long UnitsPerCent = 100;

    public static bool FitsShort(long shares, Price price) =>
        shares <= ushort.MaxValue && price.Units % UnitsPerCent == 0 && price.Units / UnitsPerCent <= ushort.MaxValue;

    public static byte[] Write(PitchBlock block)
    {
        var bytes = new byte[HeaderLength + block.Messages.Sum(message => MessageLayout.Of(message).Length)];
        BinaryPrimitives.WriteUInt16LittleEndian(bytes, (ushort)bytes.Length);
        bytes[CountOffset] = (byte)block.Messages.Count;
        bytes[UnitOffset] = block.Unit;
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(SequenceOffset), block.Sequence);
        var at = HeaderLength;
        foreach (var message in block.Messages)
        {
            at += Write(message, bytes.AsSpan(at));
        }

        return bytes;
    }

    /// <summary>A block of the gap proxy or the spin server, or their heartbeat if it has no message.</summary>
    public static byte[] Unsequenced(params PitchMessage[] messages) => Write(new PitchBlock(0, 0, messages));

    /// <summary>
    /// As the specification asks, it skips types that it does not know and bytes beyond a layout's end.
    /// </summary>
    /// <exception cref="InvalidDataException">The bytes are not one whole block.</exception>
    public static PitchBlock Read(ReadOnlySpan<byte> block)
    {
        if (block.Length < HeaderLength || BinaryPrimitives.ReadUInt16LittleEndian(block) != block.Length)
        {
            throw new InvalidDataException("The block's length is not the one in its header.");
        }

        var messages = new List<PitchMessage>();
        var count = 0;
        var rest = block[HeaderLength..];
        while (!rest.IsEmpty)
        {
            count++;
            var length = rest[0];
            var isInBlock = length >= MessageLayout.PrefixLength && length <= rest.Length;
            var layout = isInBlock ? MessageLayout.Of((PitchType)rest[1]) : null;
            if (!isInBlock || length < layout?.Length)
            {
                throw new InvalidDataException($"Message {count} of the block has an impossible length.");
            }

            if (layout is not null)
            {
                messages.Add(Read(length >= layout.Longer?.Length ? layout.Longer : layout, rest));
            }

            rest = rest[length..];
        }

        var declared = block[CountOffset];
        if (count != declared)
        {
            throw new InvalidDataException($"The block has {count} messages, and its header says {declared}.");
        }

        var sequence = BinaryPrimitives.ReadUInt32LittleEndian(block[SequenceOffset..]);
        return new PitchBlock(block[UnitOffset], sequence, messages);
    }

    private static int Write(in PitchMessage message, Span<byte> bytes)
    {
        var layout = MessageLayout.Of(message);
        var at = MessageLayout.PrefixLength;
        bytes[0] = (byte)layout.Length;
        bytes[1] = (byte)message.Type;
        foreach (var (name, size) in layout.Fields)
        {
            var field = bytes.Slice(at, size);
            at += size;
            if (name is PitchField.Ticker or PitchField.Tail)
            {
                field.Fill((byte)' ');
                Encoding.Latin1.GetBytes(name == PitchField.Ticker ? message.Symbol : message.Tail, field);
            }
            else
            {
                WriteNumber(NumberIn(message, name), field);
            }
        }

        return at;
    }

    private static void WriteNumber(ulong number, Span<byte> field)
    {
        for (var i = 0; i < field.Length; i++)
        {
            field[i] = (byte)(number & 0xFF);
            number >>= 8;
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(number, 0UL);
    }

    private static ulong NumberIn(in PitchMessage message, PitchField name) => name switch
    {
        PitchField.Time => message.Time,
        PitchField.OrderId => message.OrderId,
        PitchField.ExecutionId => message.ExecutionId,
        PitchField.Code => message.Code,
        PitchField.Shares => message.Shares,
        PitchField.OtherShares => message.OtherShares,
        PitchField.LongPrice => unchecked((ulong)message.Price.Units),
        PitchField.ShortPrice => (ulong)(message.Price.Units / UnitsPerCent),
        PitchField.IndicativePrice => unchecked((ulong)message.IndicativePrice.Units),
        PitchField.AuctionOnlyPrice => unchecked((ulong)message.AuctionOnlyPrice.Units),
        PitchField.TradeCondition => message.Condition,
        PitchField.Epoch => message.Epoch,
        PitchField.Seconds => message.Seconds,
        PitchField.Date => message.Date,
        PitchField.Unit => message.Unit,
        PitchField.Sequence => message.Sequence,
        _ => message.Flags,
    };

    private static PitchMessage Read(MessageLayout layout, ReadOnlySpan<byte> bytes)
    {
        var message = new PitchMessage((PitchType)bytes[1]);
        var at = MessageLayout.PrefixLength;
        foreach (var (name, size) in layout.Fields)
        {
            message = With(message, name, bytes.Slice(at, size));
            at += size;
        }

        return message;
    }

    private static PitchMessage With(PitchMessage message, PitchField name, ReadOnlySpan<byte> field) => name switch
    {
        PitchField.Time => message with { Time = (uint)ReadNumber(field) },
        PitchField.OrderId => message with { OrderId = ReadNumber(field) },
        PitchField.ExecutionId => message with { ExecutionId = ReadNumber(field) },
        PitchField.Ticker => message with { Symbol = Encoding.Latin1.GetString(field).TrimEnd(' ') },
        PitchField.Tail => message with { Tail = Encoding.Latin1.GetString(field).TrimEnd(' ') },
        PitchField.Code => message with { Code = (char)field[0] },
        PitchField.Shares => message with { Shares = (uint)ReadNumber(field) },
        PitchField.OtherShares => message with { OtherShares = (uint)ReadNumber(field) },
        PitchField.LongPrice => message with { Price = ReadPrice(field) },
        PitchField.ShortPrice => message with { Price = new Price((long)ReadNumber(field) * UnitsPerCent) },
        PitchField.IndicativePrice => message with { IndicativePrice = ReadPrice(field) },
        PitchField.AuctionOnlyPrice => message with { AuctionOnlyPrice = ReadPrice(field) },
        PitchField.TradeCondition => message with { Condition = (char)field[0] },
        PitchField.Epoch => message with { Epoch = (uint)ReadNumber(field) },
        PitchField.Seconds => message with { Seconds = (uint)ReadNumber(field) },
        PitchField.Date => message with { Date = (uint)ReadNumber(field) },
        PitchField.Unit => message with { Unit = field[0] },
        PitchField.Sequence => message with { Sequence = (uint)ReadNumber(field) },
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
