using System.Text;

namespace Uncross.Formats;

/// <summary>Keeps the value of the last field that was written, as text.</summary>
internal sealed class ValueTextWriter : Utf8FieldWriter
{
    private string? _value;

    /// <summary>Returns null if no field has been written since the last call.</summary>
    public string? Take()
    {
        var value = _value;
        _value = null;
        return value;
    }

    public override FieldWriter Text(ReadOnlySpan<byte> name, string? value)
    {
        _value = value;
        return this;
    }

    public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
        _value = Encoding.UTF8.GetString(value);

    public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => Word(name, value);
}
