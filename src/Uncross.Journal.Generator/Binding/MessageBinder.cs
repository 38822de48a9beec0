using Google.Protobuf.Reflection;

namespace Uncross.Journal.Generator;

/// <summary>Matches the fields of one message with the properties of one type: <c>trade_id</c> with TradeId.</summary>
internal sealed class MessageBinder(DescriptorProto message, Type type, List<string> errors)
{
    // A flag that is usually true is stored as its opposite, because a false flag takes no bytes.
    private const string Negation = "no_";

    private int _nextNumber = message.NextNumber();

    public BoundMessage Bind()
    {
        var bound = new List<BoundField>();
        var unmatched = message.Field.ToList();
        foreach (var property in StoredProperties.Of(type))
        {
            var field = unmatched.Find(candidate => Stores(candidate, property));
            if (field is not null)
            {
                unmatched.Remove(field);
            }

            if (BindProperty(property, field) is { } boundField)
            {
                bound.Add(boundField);
            }
        }

        foreach (var field in unmatched)
        {
            errors.Add($"Field {field.Name} of message {message.Name} has no property. "
                + $"Add {ProtoSyntax.PascalCase(field.Name)} to {type.Name}, with 'init' or in its constructor.");
        }

        return new BoundMessage(type, [.. bound.OrderBy(field => field.Number)]);
    }

    private static bool Stores(FieldDescriptorProto field, StoredProperty property) =>
        field.Name == ProtoSyntax.SnakeCase(property.Name) || StoresOpposite(field, property);

    private static bool StoresOpposite(FieldDescriptorProto field, StoredProperty property) =>
        property.Type == typeof(bool) && field.Name == Negation + ProtoSyntax.SnakeCase(property.Name);

    /// <summary>
    /// A field is optional where its absence must differ from zero or from an empty text. A message's always does.
    /// </summary>
    private static string TypeToDeclare(StoredProperty property, Conversion conversion)
    {
        var isNullableNumber = conversion.Form == WireForm.Number && property.IsNullable;
        var isOptional = isNullableNumber || conversion.Form == WireForm.Text;
        return isOptional ? $"optional {conversion.ProtoType}" : conversion.ProtoType;
    }

    private BoundField? BindProperty(StoredProperty property, FieldDescriptorProto? field)
    {
        var name = $"{type.Name}.{property.Name}";
        if (Conversion.For(property.Type) is not { } conversion)
        {
            errors.Add($"{name} is a {property.Type.Name}, which the journal cannot store. "
                + "Add that type to the table in the generator's Conversion.cs.");
            return null;
        }

        var expected = TypeToDeclare(property, conversion);
        if (field is null)
        {
            errors.Add($"{name} has no field. "
                + $"Add '{expected} {ProtoSyntax.SnakeCase(property.Name)} = {_nextNumber};' to message {type.Name}.");
            _nextNumber++;
            return null;
        }

        if (field.DeclaredType() != expected)
        {
            errors.Add($"{name} is stored as '{expected}', but field {field.Name} is '{field.DeclaredType()}'. "
                + "Change the field if it is new. If it has been released, change the property.");
            return null;
        }

        return new BoundField(field.Number, property, conversion, StoresOpposite(field, property));
    }
}
