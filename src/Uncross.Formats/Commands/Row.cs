namespace Uncross.Formats;

/// <summary>The fields of one command as UTF-8 text, whether they came from JSON or CSV. One row is reused for a whole file.</summary>
public sealed class Row
{
    private readonly (int Start, int Length)[] _places = new (int, int)[64];
    private byte[] _text = new byte[1024];
    private int _used;
    private FieldSet _named;
    private FieldSet _literals;

    /// <summary>The fields that have a value.</summary>
    public FieldSet Given { get; private set; }

    public ReadOnlySpan<byte> this[Field field] => _text.AsSpan(_places[(int)field].Start, _places[(int)field].Length);

    public bool Has(Field field) => Given.Contains(field);

    /// <summary>Whether the value was unquoted JSON, whose marks cannot be mistaken.</summary>
    public bool IsLiteral(Field field) => _literals.Contains(field);

    public void Clear() => (_used, _named, _literals, Given) = (0, default, default, default);

    /// <summary>Starts again with text whose fields <see cref="Mark"/> then points out.</summary>
    public void Load(ReadOnlySpan<byte> text)
    {
        Clear();
        Append(text);
    }

    public void Set(Field field, ReadOnlySpan<byte> value, bool isLiteral = false)
    {
        Append(value);
        Mark(field, _used - value.Length, _used, isLiteral);
    }

    /// <summary>An empty value leaves the field absent.</summary>
    public void Mark(Field field, int start, int end, bool isLiteral)
    {
        _named = _named.Contains(field) ? throw field.Fault("given twice") : _named.With(field);
        if (end > start)
        {
            _places[(int)field] = (start, end - start);
            Given = Given.With(field);
            _literals = isLiteral ? _literals.With(field) : _literals;
        }
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        if (_used + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (_used + text.Length));
        }

        text.CopyTo(_text.AsSpan(_used));
        _used += text.Length;
    }
}
