using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Journal;

/// <summary>Steps through the fields of one Protocol Buffers message. Bad bytes throw <see cref="InvalidDataException"/>.</summary>
internal ref struct WireReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _at;

    /// <summary>The field's number or, for a nested message or text, its length.</summary>
    public long Value { get; private set; }

    public bool IsNested { get; private set; }

    public readonly int NestedAt => _at - (int)Value;

    public readonly ReadOnlySpan<byte> Nested =>
        IsNested ? _bytes.Slice(NestedAt, (int)Value) : throw Bad("a number stands where a message should");

    public static InvalidDataException Bad(string cause) => new($"The record is damaged: {cause}.");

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
            throw Bad("a field's tag is not of this format");
        }

        (field, IsNested, Value) = ((int)(tag >> 3), (tag & 7) == 2, Varint());
        if (IsNested)
        {
            _at += Value >= 0 && Value <= _bytes.Length - _at ? (int)Value : throw Bad("a field runs past its end");
        }

        return true;
    }

    private long Varint()
    {
        var value = 0L;
        for (var shift = 0; shift < 64 && _at < _bytes.Length; shift += 7)
        {
            var next = _bytes[_at++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Bad("a number runs past its end");
    }
}

/// <summary>One message's fields by number, so that a decoder can name them in the order of a constructor.</summary>
internal readonly ref struct WireMessage
{
    private const int Fields = 20;

    private readonly ReadOnlySpan<byte> _bytes;

    // A number itself, or the offset and length of something nested.
    private readonly Values _values;
    private readonly int _numbers;
    private readonly int _nested;

    public WireMessage(ReadOnlySpan<byte> bytes)
    {
        _bytes = bytes;
        var reader = new WireReader(bytes);
        while (reader.TryRead(out var field))
        {
            if (field >= Fields || Has(field))
            {
                throw WireReader.Bad($"field {field} is unknown or repeated");
            }

            _values[field] = reader.IsNested ? ((long)reader.NestedAt << 32) | reader.Value : reader.Value;
            (reader.IsNested ? ref _nested : ref _numbers) |= 1 << field;
        }
    }

    public bool Has(int field) => ((_numbers | _nested) & (1 << field)) != 0;

    public bool HasAnyFrom(int field) => (_numbers | _nested) >> field != 0;

    public long Number(int field) =>
        (_nested & (1 << field)) == 0 ? _values[field] : throw WireReader.Bad($"field {field} should be a number");

    public long? Optional(int field) => Has(field) ? Number(field) : null;

    public int Int(int field) => Number(field) is >= int.MinValue and <= int.MaxValue and var value
        ? (int)value
        : throw WireReader.Bad($"field {field} is too large");

    public int? OptionalInt(int field) => Has(field) ? Int(field) : null;

    public bool Flag(int field) => Number(field) != 0;

    public ReadOnlySpan<byte> Bytes(int field) => (_nested & (1 << field)) != 0
        ? _bytes.Slice((int)(_values[field] >> 32), (int)(_values[field] & int.MaxValue))
        : throw WireReader.Bad($"field {field} is missing");

    public WireMessage Message(int field) => new(Bytes(field));

    public string Text(int field) => Encoding.UTF8.GetString(Bytes(field));

    public string? OptionalText(int field) => Has(field) ? Text(field) : null;

    [InlineArray(Fields)]
    private struct Values
    {
        private long _first;
    }
}
