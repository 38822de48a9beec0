namespace Uncross.Formats;

/// <summary>A set of fields, with one bit for each.</summary>
internal readonly record struct FieldSet(UInt128 Bits)
{
    public const int Capacity = 128;

    public bool IsEmpty => Bits == UInt128.Zero;

    /// <summary>The fields, in the order of <see cref="Field.All"/>.</summary>
    public IEnumerable<Field> Members => Field.All.Where(Contains);

    public static FieldSet Of(params ReadOnlySpan<Field> fields)
    {
        var set = default(FieldSet);
        foreach (var field in fields)
        {
            set = set.With(field);
        }

        return set;
    }

    public bool Contains(Field field) => (Bits & field.Bit) != UInt128.Zero;

    public bool Overlaps(FieldSet other) => (Bits & other.Bits) != UInt128.Zero;

    public FieldSet With(Field field) => new(Bits | field.Bit);

    public FieldSet With(FieldSet other) => new(Bits | other.Bits);

    public FieldSet Without(FieldSet other) => new(Bits & ~other.Bits);
}
