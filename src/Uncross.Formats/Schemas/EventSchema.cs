using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>Makes the JSON schema of the events' own fields from the tables, for the OpenAPI document.</summary>
public static class EventSchema
{
    /// <summary>
    /// A list for <c>allOf</c> with one condition for each event: if <c>type</c> is this, then the fields are these.
    /// An event of a type that a later release adds meets every condition, so an older schema still accepts it.
    /// </summary>
    public static JsonArray FieldsByType() => [.. EventTable.All.Select(Describe)];

    private static JsonNode Describe(EventShape shape) => new JsonObject
    {
        ["if"] = new JsonObject
        {
            ["properties"] = new JsonObject { ["type"] = ValueSchemas.OneOf(shape.Name) },
        },
        ["then"] = new JsonObject
        {
            ["title"] = shape.Name,
            ["description"] = shape.Description,
            ["properties"] = shape.DescribeFields(),
        },
    };
}
