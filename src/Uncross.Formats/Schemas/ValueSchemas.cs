using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>The JSON schema of each kind of value. Each call makes a new node, as a node has one parent.</summary>
internal static class ValueSchemas
{
    public static JsonObject Text() => new() { ["type"] = "string" };

    public static JsonObject Number() => new() { ["type"] = "number" };

    public static JsonObject Integer() => new() { ["type"] = "integer" };

    public static JsonObject Boolean() => new() { ["type"] = "boolean" };

    public static JsonObject Object() => new() { ["type"] = "object" };

    public static JsonObject Date() => new() { ["type"] = "string", ["format"] = "date" };

    public static JsonObject DateOrNone() => new() { ["anyOf"] = new JsonArray(Date(), OneOf(ListingFields.NoExpiry)) };

    public static JsonObject Time() =>
        new() { ["type"] = "string", ["pattern"] = @"^\d{1,2}:\d{2}(:\d{2}(\.\d{1,9})?)?$" };

    public static JsonObject Symbol() =>
        new() { ["type"] = "string", ["minLength"] = 1, ["maxLength"] = Market.Symbol.MaxLength };

    /// <summary>A member, an order id or a venue, which may be written as a number.</summary>
    public static JsonObject Name() =>
        new() { ["type"] = new JsonArray("string", "number"), ["minLength"] = 1, ["maxLength"] = Limits.MaxNameLength };

    public static JsonObject LimitOrMarket() => new() { ["anyOf"] = new JsonArray(Number(), OneOf("market")) };

    public static JsonObject Tier() => new() { ["enum"] = new JsonArray(1, 2) };

    public static JsonObject Keyword<T>()
        where T : unmanaged, Enum => KeywordOf(typeof(T));

    public static JsonObject KeywordOf(Type enumType) => OneOf(Enum.GetNames(enumType).Select(Spelling.CamelCase));

    public static JsonObject OneOf(params IEnumerable<string> words) => new() { ["enum"] = ArrayOf(words) };

    public static JsonObject Reference(string target) => new() { ["$ref"] = target };

    public static JsonArray ArrayOf(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    public static JsonObject Described(this JsonObject schema, string? description)
    {
        if (description is not null)
        {
            schema["description"] = description;
        }

        return schema;
    }
}
