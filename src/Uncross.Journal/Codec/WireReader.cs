using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Uncross.Journal;

/// <summary>Steps through the fields of one Protocol Buffers message. Bad bytes throw <see cref="InvalidDataException"/>.</summary>
internal ref struct WireReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _at;

    /// <summary>The field's number or, for a nested message or text, its length.</summary>
    public long Value { get; private set; }

    public bool IsNested { get; private set; }

    /// <summary>Just past the field.</summary>
    public readonly int At => _at;

    public readonly int NestedAt => _at - (int)Value;

    public readonly ReadOnlySpan<byte> Nested
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsNested ? _bytes.Slice(NestedAt, (int)Value) : throw Bad("a number stands where a message should");
    }

    public static InvalidDataException Bad(string cause) => new($"The record is damaged: {cause}.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out int field)
    {
        if (_at == _bytes.Length)
        {
            field = 0;
            return false;
        }

        var tag = Varint();
        if (tag is < 8 or > ushort.MaxValue || (tag & 7) is not (0 or 2))
        {
            Fail("a field's tag is not of this format");
        }

        (field, IsNested, Value) = (unchecked((int)(tag >> 3)), (tag & 7) == 2, Varint());
        if (IsNested)
        {
            if (Value < 0 || Value > _bytes.Length - _at)
            {
                Fail("a field runs past its end");
            }

            _at = unchecked(_at + (int)Value);
        }

        return true;
    }

    // Kept out of line, so that the methods above are small enough to be inlined and the reader lives in registers.
    [DoesNotReturn]
    private static void Fail(string cause) => throw Bad(cause);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Varint()
    {
        unchecked
        {
            var value = 0L;
            for (var shift = 0; shift < 64 && (uint)_at < (uint)_bytes.Length; shift += 7)
            {
                var next = _bytes[_at++];
                value |= (long)(next & 0x7F) << shift;
                if (next < 0x80)
                {
                    return value;
                }
            }

            Fail("a number runs past its end");
            return 0;
        }
    }
}
