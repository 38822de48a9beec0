using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Journal;

/// <summary>
/// Writes the Protocol Buffers wire format into one reused buffer. The classes that protoc generates would build an
/// object for each event and walk it twice. A test holds these bytes against theirs.
/// </summary>
public class WireWriter
{
    private const int LongestTag = 5;
    private const int LongestVarint = 10;
    private const int MostBytesPerChar = 3;

    // A varint below this is one byte.
    private const int OneByteLimit = 0x80;

    private byte[] _bytes = new byte[256];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Truncate(int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)Length);
        Length = length;
    }

    public void Clear() => Length = 0;

    /// <summary>Writes an <c>optional</c> field that is present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Number(int field, long value) => Append(Tag(field, WireType.Varint), value);

    /// <summary>Writes a field that is not <c>optional</c>, whose absence means zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void NumberUnlessZero(int field, long value)
    {
        if (value != 0)
        {
            Number(field, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Text(int field, string? text)
    {
        if (text is null)
        {
            return;
        }

        var start = Begin(field);
        Reserve(text.Length * MostBytesPerChar);
        var room = _bytes.AsSpan(Length);

        // Nearly all text is a short ASCII name, on which the general encoder would spend its time setting up.
        if (Ascii.FromUtf16(text, room, out var written) != OperationStatus.Done)
        {
            written = Encoding.UTF8.GetBytes(text, room);
        }

        Length += written;
        End(start);
    }

    /// <summary>Writes a nested message that has been encoded already.</summary>
    internal void Nested(int field, ReadOnlySpan<byte> message)
    {
        Append(Tag(field, WireType.Nested), message.Length);
        Reserve(message.Length);
        message.CopyTo(_bytes.AsSpan(Length));
        Length += message.Length;
    }

    /// <summary>Starts a nested message, to be finished by passing the result to <see cref="End"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Begin(int field)
    {
        // One byte is left for the length, which is nearly always enough.
        Append(Tag(field, WireType.Nested), 0);
        return Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void End(int start)
    {
        unchecked
        {
            var length = Length - start;
            if (length < OneByteLimit)
            {
                _bytes[start - 1] = (byte)length;
            }
            else
            {
                EndLong(start, length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Tag(int field, WireType type) => ((long)field << 3) | (long)type;

    /// <returns>The offset just past the number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteVarint(byte[] bytes, int at, long value)
    {
        unchecked
        {
            var rest = (ulong)value;
            while (rest >= OneByteLimit)
            {
                bytes[at] = (byte)(rest | OneByteLimit);
                at++;
                rest >>= 7;
            }

            bytes[at] = (byte)rest;
            return at + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(long tag, long value)
    {
        Reserve(LongestTag + LongestVarint);
        var bytes = _bytes;
        var afterTag = WriteVarint(bytes, Length, tag);
        Length = WriteVarint(bytes, afterTag, value);
    }

    /// <summary>Moves the message along, to make room for a length of more than one byte.</summary>
    private void EndLong(int start, int length)
    {
        var extra = BitOperations.Log2((uint)length) / 7;
        Reserve(extra);
        _bytes.AsSpan(start, length).CopyTo(_bytes.AsSpan(start + extra));
        Length += extra;
        WriteVarint(_bytes, start - 1, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (unchecked(_bytes.Length - Length) < count)
        {
            Grow(count);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int count) => Array.Resize(ref _bytes, (int)Math.Min(Array.MaxLength, (2L * Length) + count));
}
