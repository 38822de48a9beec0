namespace Uncross.Boe;

internal enum ReadResult : byte
{
    Whole,

    /// <summary>The body has been read, but no optional field can be found after a bit that has no field.</summary>
    UnknownBit,
    UnknownType,
    WrongLength,
}

/// <summary>Reads and writes messages by their <see cref="Layout"/>s. It allocates nothing.</summary>
internal static class BoeCodec
{
    /// <summary>More than any message that the venue writes.</summary>
    public const int MaxWrittenLength = 2048;

    private const int RiskGroupBytes = 2;

    /// <param name="bytes">One whole message.</param>
    public static ReadResult Read(ReadOnlySpan<byte> bytes, BoeMessage message)
    {
        message.Start(Frame.TypeOf(bytes));
        message.Unit = Frame.UnitOf(bytes);
        message.Sequence = Frame.SequenceOf(bytes);
        if (Layout.Of(message.Type) is not { } layout)
        {
            return ReadResult.UnknownType;
        }

        var reader = new ByteReader(bytes[Frame.HeaderLength..]);
        foreach (var field in layout.Body)
        {
            reader.CopyTo(message[field]);
        }

        if (layout.Optional is { } table)
        {
            message.Bits = reader.Take(reader.Byte());
            message.RiskGroups = layout.HasRiskGroups ? reader.Take(reader.Byte() * RiskGroupBytes) : [];
            if (!ReadOptional(ref reader, table, message) && !reader.HasRunOut)
            {
                return ReadResult.UnknownBit;
            }
        }

        return reader.IsAtEnd ? ReadResult.Whole : ReadResult.WrongLength;
    }

    /// <returns>The message's length.</returns>
    public static int Write(BoeMessage message, Span<byte> bytes)
    {
        var layout = Layout.Of(message.Type)!;
        var length = Frame.HeaderLength;
        foreach (var field in layout.Body)
        {
            length += Copy(message[field], bytes[length..]);
        }

        if (layout.Optional is { } table)
        {
            length += CopyCounted(message.Bits, size: 1, bytes[length..]);
            length += layout.HasRiskGroups ? CopyCounted(message.RiskGroups, RiskGroupBytes, bytes[length..]) : 0;
            for (var bit = 0; bit < message.Bits.Length * 8; bit++)
            {
                length += message.HasBit(bit) ? Copy(message[table.FieldAt(bit)], bytes[length..]) : 0;
            }
        }

        Frame.WriteHeader(bytes[..length], message.Type, message.Unit, message.Sequence);
        return length;
    }

    /// <returns>False at a bit that has no field.</returns>
    private static bool ReadOptional(ref ByteReader reader, Field[][] table, BoeMessage message)
    {
        for (var bit = 0; bit < message.Bits.Length * 8; bit++)
        {
            if (!message.HasBit(bit))
            {
                continue;
            }

            var field = table.FieldAt(bit);
            if (field == Field.None)
            {
                return false;
            }

            reader.CopyTo(message[field]);
        }

        return true;
    }

    private static int Copy(ReadOnlySpan<byte> from, Span<byte> to)
    {
        from.CopyTo(to);
        return from.Length;
    }

    private static int CopyCounted(ReadOnlySpan<byte> items, int size, Span<byte> to)
    {
        to[0] = (byte)(items.Length / size);
        return 1 + Copy(items, to[1..]);
    }
}
