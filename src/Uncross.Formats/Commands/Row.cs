namespace Uncross.Formats;

/// <summary>The fields of one command as UTF-8 text, from JSON or CSV. One row is reused for a whole file.</summary>
internal sealed class Row
{
    private readonly Place[] _places = new Place[Field.All.Count];
    private byte[] _text = new byte[1024];
    private int _used;
    private FieldSet _named;

    /// <summary>The fields that have a value.</summary>
    public FieldSet Given { get; private set; }

    public ReadOnlySpan<byte> this[Field field]
    {
        get
        {
            var place = _places[field.Index];
            return _text.AsSpan(place.Start, place.Length);
        }
    }

    public bool Has(Field field) => Given.Contains(field);

    /// <summary>Whether a given value was unquoted JSON, in which a point can only be a decimal point.</summary>
    public bool IsLiteral(Field field) => _places[field.Index].IsLiteral;

    public void Clear()
    {
        _used = 0;
        _named = default;
        Given = default;
    }

    /// <summary>An empty value leaves the field absent.</summary>
    public void Set(Field field, ReadOnlySpan<byte> value, bool isLiteral = false)
    {
        if (_named.Contains(field))
        {
            throw field.Fault("given twice");
        }

        _named = _named.With(field);
        if (value.IsEmpty)
        {
            return;
        }

        if (_used + value.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_used + value.Length));
        }

        value.CopyTo(_text.AsSpan(_used));
        _places[field.Index] = new Place(_used, value.Length, isLiteral);
        _used += value.Length;
        Given = Given.With(field);
    }

    private readonly record struct Place(int Start, int Length, bool IsLiteral);
}
