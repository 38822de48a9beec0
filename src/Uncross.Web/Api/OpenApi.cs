using System.Text.Json.Nodes;

namespace Uncross.Web;

/// <summary>
/// The API's description. The routes are written in openapi.json, and the schemas of commands, order terms and events
/// are made from the tables in <c>Uncross.Formats</c>.
/// </summary>
internal static class OpenApi
{
    private static readonly Lazy<string> Built = new(Build);

    public static string Document => Built.Value;

    private static string Build()
    {
        using var routes = typeof(OpenApi).Assembly.GetManifestResourceStream("openapi.json")!;
        var document = JsonNode.Parse(routes)!;
        var schemas = document["components"]!["schemas"]!;
        schemas["Command"] = CommandSchema.Create("#/components/schemas/Command");
        schemas["Event"]!["allOf"] = EventSchema.FieldsByType();
        return document.ToJsonString();
    }
}
