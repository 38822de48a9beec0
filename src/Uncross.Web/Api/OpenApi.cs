using System.Text.Json.Nodes;

namespace Uncross.Web;

/// <summary>The API's description, with the schema that editors use for scenario files as its <c>Command</c>.</summary>
internal static class OpenApi
{
    private static readonly Lazy<string> Joined = new(() =>
    {
        var document = JsonNode.Parse(Read("openapi.json"))!;
        var command = JsonNode.Parse(Read("commands.schema.json")
            .Replace("\"#/", "\"#/components/schemas/Command/", StringComparison.Ordinal))!.AsObject();
        command.Remove("$schema");
        document["components"]!["schemas"]!["Command"] = command;
        return document.ToJsonString();
    });

    public static string Document => Joined.Value;

    private static string Read(string resource)
    {
        using var text = new StreamReader(typeof(OpenApi).Assembly.GetManifestResourceStream(resource)!);
        return text.ReadToEnd();
    }
}
