using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>Makes the JSON schema of a command from the tables, for editors and for the OpenAPI document.</summary>
public static class CommandSchema
{
    /// <param name="location">Where the schema will stand in its document, such as <c>#</c> for the root.</param>
    public static JsonObject Create(string location) => new()
    {
        ["title"] = "Uncross command",
        ["description"] = "One line of a scenario, or one command of a request.",
        ["oneOf"] = new JsonArray([.. CommandTable.All.Select(shape => Describe(shape, location))]),
        ["definitions"] = Definitions(),
    };

    private static JsonObject Describe(CommandShape shape, string location)
    {
        var properties = new JsonObject { [Field.Type.Name] = ValueSchemas.OneOf(shape.Name) };
        foreach (var field in shape.Fields.Prepend(Field.Time))
        {
            properties[field.Name] = field.IsNarrowed
                ? field.Schema()
                : ValueSchemas.Reference($"{location}/definitions/{field.Name}");
        }

        var required = shape.Fields.Where(shape.Required.Contains).Prepend(Field.Type);
        return new JsonObject
        {
            ["title"] = shape.Name,
            ["description"] = shape.Description,
            ["type"] = "object",
            ["required"] = ValueSchemas.ArrayOf(required.Select(field => field.Name)),
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
    }

    private static JsonObject Definitions()
    {
        // Each command fixes its own type, so that field needs no shared definition.
        var definitions = new JsonObject();
        foreach (var field in Field.All.Where(field => field != Field.Type))
        {
            definitions[field.Name] = field.Schema().Described(field.Description);
        }

        return definitions;
    }
}
