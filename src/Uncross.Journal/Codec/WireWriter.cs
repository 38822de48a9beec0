using System.Text;

namespace Uncross.Journal;

/// <summary>
/// Writes the Protocol Buffers wire format into one reused buffer. Generated classes would build an object for each
/// event and walk it twice; a test holds these bytes against theirs.
/// </summary>
internal class WireWriter
{
    private const int LongestTagAndVarint = 12;

    private byte[] _bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Truncate(int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)Length);
        Length = length;
    }

    public void Clear() => Length = 0;

    /// <summary>A plain field, which is left out when zero.</summary>
    public void Number(int field, long value)
    {
        if (value != 0)
        {
            Optional(field, value);
        }
    }

    public void Optional(int field, long? value)
    {
        if (value is { } present)
        {
            Reserve(LongestTagAndVarint);
            Length = Varint(Varint(Length, field << 3), present);
        }
    }

    public void Flag(int field, bool value) => Number(field, value ? 1 : 0);

    public void Text(int field, string? text)
    {
        if (text is not null)
        {
            var start = Begin(field);
            Reserve(text.Length * 3);
            Length += Encoding.UTF8.GetBytes(text, _bytes.AsSpan(Length));
            End(start);
        }
    }

    public void Raw(ReadOnlySpan<byte> fields)
    {
        Reserve(fields.Length);
        fields.CopyTo(_bytes.AsSpan(Length));
        Length += fields.Length;
    }

    /// <summary>Starts a nested message, to be finished by passing the result to <see cref="End"/>.</summary>
    public int Begin(int field)
    {
        Reserve(LongestTagAndVarint);
        return Length = Varint(Length, (field << 3) | 2) + 1;
    }

    public void End(int start)
    {
        // One byte was left for the length, which nearly always does.
        var length = Length - start;
        var extra = 0;
        for (var rest = length >> 7; rest > 0; rest >>= 7)
        {
            extra++;
        }

        if (extra > 0)
        {
            Reserve(extra);
            _bytes.AsSpan(start, length).CopyTo(_bytes.AsSpan(start + extra));
            Length += extra;
        }

        Varint(start - 1, length);
    }

    private int Varint(int at, long value)
    {
        unchecked
        {
            var (bytes, rest) = (_bytes, (ulong)value);
            for (; rest >= 0x80; rest >>= 7)
            {
                bytes[at++] = (byte)(rest | 0x80);
            }

            bytes[at] = (byte)rest;
            return at + 1;
        }
    }

    private void Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, (2L * Length) + count));
        }
    }
}
