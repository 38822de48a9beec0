using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Journal;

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
                throw Bad(field, "is unknown or repeated");
            }

            _values[field] = reader.IsNested ? ((long)reader.NestedAt << 32) | reader.Value : reader.Value;
            (reader.IsNested ? ref _nested : ref _numbers) |= 1 << field;
        }
    }

    public bool Has(int field) => ((_numbers | _nested) & (1 << field)) != 0;

    public bool HasAnyFrom(int field) => (_numbers | _nested) >> field != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number(int field) => (_nested & (1 << field)) == 0 ? _values[field] : throw Bad(field, "should be a number");

    public long? Optional(int field) => Has(field) ? Number(field) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Int(int field) =>
        Number(field) is >= int.MinValue and <= int.MaxValue and var value ? (int)value : throw Bad(field, "is too large");

    public int? OptionalInt(int field) => Has(field) ? Int(field) : null;

    public bool Flag(int field) => Number(field) != 0;

    public ReadOnlySpan<byte> Bytes(int field) => (_nested & (1 << field)) != 0
        ? _bytes.Slice((int)(_values[field] >> 32), (int)(_values[field] & int.MaxValue))
        : throw Bad(field, "is missing");

    public WireMessage Message(int field) => new(Bytes(field));

    public string Text(int field) => Encoding.UTF8.GetString(Bytes(field));

    public string? OptionalText(int field) => Has(field) ? Text(field) : null;

    public static InvalidDataException Bad(int field, string fault) => WireReader.Bad($"field {field} {fault}");

    [InlineArray(Fields)]
    private struct Values
    {
        private long _first;
    }
}
