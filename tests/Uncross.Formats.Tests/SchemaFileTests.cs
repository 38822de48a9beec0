using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Uncross.Formats.Tests;

/// <summary>docs/commands.schema.json is made from the tables, and is checked in so that editors can use it.</summary>
public class SchemaFileTests
{
    private const string Rewrite = "UNCROSS_REWRITE=1 dotnet test tests/Uncross.Formats.Tests --filter SchemaFile";

    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    [Fact]
    public void The_file_is_what_the_tables_give()
    {
        var path = Checkout.PathOf("docs/commands.schema.json");
        var schema = CommandSchema.Create("#");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        var expected = Format(schema, "") + "\n";
        if (Environment.GetEnvironmentVariable("UNCROSS_REWRITE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.ReadAllText(path).ReplaceLineEndings("\n") == expected,
            $"docs/commands.schema.json is out of date. Rewrite it with: {Rewrite}");
    }

    private static string Format(JsonNode node, string indent)
    {
        var inner = indent + "  ";
        return node switch
        {
            JsonObject members => Enclose(
                node, '{', members.Select(member => $"\"{member.Key}\": {Format(member.Value!, inner)}"), '}', indent),
            JsonArray items => Enclose(node, '[', items.Select(item => Format(item!, inner)), ']', indent),
            _ => node.ToJsonString(Readable),
        };
    }

    private static string Enclose(JsonNode node, char open, IEnumerable<string> parts, char close, string indent)
    {
        if (!TakesSeveralLines(node))
        {
            return $"{open}{string.Join(", ", parts)}{close}";
        }

        var lines = string.Join(",\n", parts.Select(part => $"{indent}  {part}"));
        return $"{open}\n{lines}\n{indent}{close}";
    }

    // Each field stays on one line, so that a new one is a small difference.
    private static bool TakesSeveralLines(JsonNode node) =>
        node.GetPath() is "$" or "$.oneOf" or "$.definitions"
        || node.Parent?.GetPath() == "$.oneOf"
        || node.GetPath().EndsWith(".properties", StringComparison.Ordinal);
}
