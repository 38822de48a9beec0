using System.Text;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>A scenario's <c>#= {...}</c> comment: some fields of an event that must happen.</summary>
/// <param name="IsNone">It says instead that there is no event of that kind.</param>
public sealed record Expectation(long Line, string Type, JsonElement Fields, bool IsNone)
{
    public const string NoneField = "none";

    internal static List<Expectation> AllIn(InputFile file)
    {
        var found = new List<Expectation>();
        var errors = new InputErrors(file.Name);
        var lines = file.ReadLines();
        for (var hasMore = true; hasMore;)
        {
            try
            {
                hasMore = lines.Read(out var line);
                if (line[Ascii.Trim(line)] is [(byte)'#', (byte)'=', .. var json])
                {
                    found.Add(Read(lines.Number, json));
                }
            }
            catch (BadLineException fault)
            {
                errors.Add(lines.Number, fault);
            }
        }

        errors.ThrowIfAny();
        return found;
    }

    private static Expectation Read(long line, ReadOnlySpan<byte> json)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                AllowDuplicateProperties = false,
                MaxDepth = FileLimits.MaxNesting,
            };
            return Checked(line, JsonElement.Parse(json, options));
        }
        catch (JsonException error)
        {
            throw new BadLineException(null, $"the expectation is {JsonRow.Explain(error)}");
        }
        catch (InvalidOperationException)
        {
            throw new BadLineException(null, "a \\u escape is half of a character");
        }
    }

    // A misspelt name would otherwise pass wherever an event or a field is expected to be absent.
    private static Expectation Checked(long line, JsonElement fields)
    {
        if (fields.ValueKind != JsonValueKind.Object || !fields.TryGetProperty(Field.Type.Name, out var named))
        {
            throw new BadLineException(
                null, """an expectation is one JSON object with a type, such as {"type":"trade","qty":100}""");
        }

        var type = named.ToString();
        if (!EventTable.Names.Contains(type))
        {
            throw Field.Type.Fault($"{Spelling.Quote(type)} is no event{Spelling.Suggest(type, EventTable.Names)}");
        }

        foreach (var field in fields.EnumerateObject())
        {
            CheckField(field.Name, field.Value.ToString());
        }

        var isNone = fields.TryGetProperty(NoneField, out var none) && none.ValueKind == JsonValueKind.True;
        return new Expectation(line, type, fields, isNone);
    }

    private static void CheckField(string name, string text)
    {
        if (name != NoneField && !EventColumns.All.Contains(name))
        {
            throw new BadLineException(
                Spelling.Printable(name), "no event has this field" + Spelling.Suggest(name, EventColumns.All));
        }

        if (name is "time" or "until" && text.Length > 0)
        {
            NamedValues.ReadAs(name, text, time => Times.Read(time));
        }
    }
}
