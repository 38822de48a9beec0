using System.Numerics;
using System.Runtime.CompilerServices;

namespace Uncross.Journal;

/// <summary>
/// Writes the Protocol Buffers wire format into one reused buffer. Generated classes would build an object for each
/// event and walk it twice; a test holds these bytes against theirs.
/// </summary>
public class WireWriter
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number(int field, long value)
    {
        if (value != 0)
        {
            Append(field << 3, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Optional(int field, long? value)
    {
        if (value is { } present)
        {
            Append(field << 3, present);
        }
    }

    public void Flag(int field, bool value) => Number(field, value ? 1 : 0);

    public void Text(int field, string? text)
    {
        if (text is not null)
        {
            var start = Begin(field);
            Reserve(text.Length * 3);
            Length += Names.Encode(text, _bytes.AsSpan(Length));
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
        // One byte is left for the length, which nearly always does.
        Append((field << 3) | 2, 0);
        return Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(int start)
    {
        if (Length - start < 0x80)
        {
            _bytes[start - 1] = (byte)(Length - start);
        }
        else
        {
            EndLong(start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Varint(byte[] bytes, int at, long value)
    {
        unchecked
        {
            var rest = (ulong)value;
            for (; rest >= 0x80; rest >>= 7)
            {
                bytes[at++] = (byte)(rest | 0x80);
            }

            bytes[at] = (byte)rest;
            return at + 1;
        }
    }

    private void Append(int tag, long value)
    {
        Reserve(LongestTagAndVarint);
        var bytes = _bytes;
        Length = Varint(bytes, Varint(bytes, Length, tag), value);
    }

    private void EndLong(int start)
    {
        var length = Length - start;
        var extra = BitOperations.Log2((uint)length) / 7;
        Reserve(extra);
        _bytes.AsSpan(start, length).CopyTo(_bytes.AsSpan(start + extra));
        Length += extra;
        Varint(_bytes, start - 1, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (_bytes.Length - Length < count)
        {
            Grow(count);
        }
    }

    private void Grow(int count) => Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, (2L * Length) + count));
}
