using System.Reflection;
using System.Text;
using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>A property of <see cref="OrderTerms"/> and the field that holds it in files and over HTTP.</summary>
public class Term
{
    internal Term(string name, string property)
    {
        Name = name;
        Property = property;
    }

    /// <summary>The field's name, such as <c>postOnly</c>.</summary>
    public string Name { get; }

    /// <summary>The property's name, such as <c>PostOnly</c>.</summary>
    public string Property { get; }
}

/// <summary>A term that an order may leave out.</summary>
internal abstract class OptionalTerm(string name, string property, string? description, Func<JsonObject> schema)
    : Term(name, property)
{
    public string? Description { get; } = description;

    public Func<JsonObject> Schema { get; } = schema;

    protected byte[] Utf8Name { get; } = Encoding.UTF8.GetBytes(name);

    /// <summary>Sets the term from a field that the row has.</summary>
    public abstract void Read(RowValues row, Field field, ref OrderTerms terms);

    /// <summary>Writes the term unless it has its default value.</summary>
    public abstract void Write(Utf8FieldWriter fields, ref OrderTerms terms);
}

/// <summary>It reaches the property through delegates to its accessors, so that no value is boxed.</summary>
/// <typeparam name="T">The exact type of the property.</typeparam>
internal sealed class OptionalTerm<T> : OptionalTerm
{
    private readonly Func<RowValues, Field, T> _read;
    private readonly Action<Utf8FieldWriter, byte[], T> _write;
    private readonly Getter _get;
    private readonly Setter _set;
    private readonly T _default;

    public OptionalTerm(
        string name,
        string property,
        string? description,
        Func<JsonObject> schema,
        Func<RowValues, Field, T> read,
        Action<Utf8FieldWriter, byte[], T> write)
        : base(name, property, description, schema)
    {
        _read = read;
        _write = write;

        var accessors = FindProperty(property);
        _get = accessors.GetMethod!.CreateDelegate<Getter>();
        _set = accessors.SetMethod!.CreateDelegate<Setter>();

        var blank = default(OrderTerms);
        _default = _get(ref blank);
    }

    private delegate T Getter(ref OrderTerms terms);

    private delegate void Setter(ref OrderTerms terms, T value);

    public override void Read(RowValues row, Field field, ref OrderTerms terms) => _set(ref terms, _read(row, field));

    public override void Write(Utf8FieldWriter fields, ref OrderTerms terms)
    {
        var value = _get(ref terms);
        if (!EqualityComparer<T>.Default.Equals(value, _default))
        {
            _write(fields, Utf8Name, value);
        }
    }

    private static PropertyInfo FindProperty(string name)
    {
        var property = typeof(OrderTerms).GetProperty(name);
        if (property is not { CanWrite: true } || property.PropertyType != typeof(T))
        {
            throw new InvalidOperationException(
                $"TermTable's row needs OrderTerms.{name} to be a {typeof(T)} with get and init. "
                + "Choose another method of TermKinds for the row, or add one for the property's type.");
        }

        return property;
    }
}
