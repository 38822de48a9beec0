using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Uncross.Journal;

/// <summary>
/// Steps through the fields of one Protocol Buffers message. Bad bytes throw <see cref="InvalidDataException"/>.
/// Its methods are inlined, so that the reader's state stays in registers.
/// </summary>
internal ref struct WireReader(ReadOnlySpan<byte> bytes)
{
    private const int TypeBits = 3;
    private const int TypeMask = (1 << TypeBits) - 1;
    private const string BadTag = "a field's tag is not of this format";

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private long _value;

    /// <summary>The whole message.</summary>
    public readonly ReadOnlySpan<byte> Bytes => _bytes;

    /// <summary>The offset just past the current field.</summary>
    public int Position { readonly get; private set; }

    public WireType Type { readonly get; private set; }

    /// <summary>The number in a varint field, or the length of a nested one.</summary>
    public readonly long Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (Type is not (WireType.Varint or WireType.Nested))
            {
                Fail(BadTag);
            }

            return _value;
        }
    }

    public readonly ReadOnlySpan<byte> Nested
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (Type != WireType.Nested)
            {
                Fail("a number stands where a message should");
            }

            return unchecked(_bytes.Slice(Position - (int)_value, (int)_value));
        }
    }

    /// <param name="field">The field's number, or 0 at the end of the message.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out int field)
    {
        if (Position == _bytes.Length)
        {
            field = 0;
            return false;
        }

        var tag = ReadVarint();
        if (tag is <= TypeMask or > uint.MaxValue)
        {
            Fail(BadTag);
        }

        field = unchecked((int)(tag >> TypeBits));
        Type = unchecked((WireType)(tag & TypeMask));
        if (Type == WireType.Varint)
        {
            _value = ReadVarint();
        }
        else if (Type == WireType.Nested)
        {
            _value = ReadVarint();
            Skip(_value);
        }
        else
        {
            Skip(FixedLength(Type));
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FixedLength(WireType type) => type switch
    {
        WireType.Fixed64 => sizeof(long),
        WireType.Fixed32 => sizeof(int),
        _ => throw Damage.Because(BadTag),
    };

    [DoesNotReturn]
    private static void Fail(string cause) => throw Damage.Because(cause);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Skip(long length)
    {
        unchecked
        {
            if (length < 0 || length > _bytes.Length - Position)
            {
                Fail("a field runs past its end");
            }

            Position += (int)length;
        }
    }

    /// <summary>Each byte holds seven bits, lowest first, and its top bit says that another byte follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadVarint()
    {
        unchecked
        {
            // Most tags, lengths and flags are one byte.
            if ((uint)Position < (uint)_bytes.Length && _bytes[Position] < 0x80)
            {
                var only = _bytes[Position];
                Position++;
                return only;
            }

            var value = 0L;
            for (var shift = 0; shift < 64 && (uint)Position < (uint)_bytes.Length; shift += 7)
            {
                var next = _bytes[Position];
                Position++;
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
