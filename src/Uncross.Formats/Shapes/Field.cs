using System.Text;
using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>A field of a command: a JSON property or a CSV column. FieldTable.cs declares them all.</summary>
internal sealed partial class Field
{
    private Field(int index, string name, Func<JsonObject> schema, string? description)
    {
        Index = index;
        Bit = UInt128.One << index;
        Name = name;
        Utf8Name = Encoding.UTF8.GetBytes(name);
        Schema = schema;
        Description = description;
    }

    public static IReadOnlyList<Field> All => Declared;

    /// <summary>The field's place in <see cref="All"/>.</summary>
    public int Index { get; }

    /// <summary>The field's bit in a <see cref="FieldSet"/>.</summary>
    public UInt128 Bit { get; }

    public string Name { get; }

    public byte[] Utf8Name { get; }

    public Func<JsonObject> Schema { get; }

    public string? Description { get; }

    public bool IsNarrowed => this != Declared[Index];

    /// <summary>Lets a field stand for its name in a call to a <see cref="FieldWriter"/>.</summary>
    public static implicit operator ReadOnlySpan<byte>(Field field) => field.Utf8Name;

    /// <summary>The same field with a stricter schema, for a command that takes only some of its values.</summary>
    public Field Narrowed(Func<JsonObject> schema) => new(Index, Name, schema, description: null);

    public BadLineException Fault(string cause) => new(Name, cause);

    public override string ToString() => Name;

    private static Field Declare(string name, Func<JsonObject> schema, string? description = null)
    {
        if (Declared.Count == FieldSet.Capacity)
        {
            throw new InvalidOperationException($"FieldSet has no bit left for the field '{name}'. Widen it.");
        }

        if (Declared.Exists(field => field.Name == name))
        {
            throw new InvalidOperationException($"FieldTable and TermTable together declare '{name}' twice.");
        }

        var declared = new Field(Declared.Count, name, schema, description);
        Declared.Add(declared);
        return declared;
    }

    private static Field OptionalTerm(string name) => OptionalTerms.Single(field => field.Name == name);
}
