using System.Text;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Fills a row from one JSON object.</summary>
public static class JsonRow
{
    private const int LongestReason = 200;

    // In a JsonException's message, what follows any of these is for programmers.
    private static readonly string[] EndsOfReason = [" Path: $", " LineNumber:", " Change the reader options"];

    internal static JsonReaderOptions Options => new() { AllowTrailingCommas = true, MaxDepth = FileLimits.MaxNesting };

    /// <summary>The parser's reason, without its advice to programmers and with a column that counts from 1.</summary>
    public static string Explain(JsonException error)
    {
        var reason = error.Message.Split(EndsOfReason, StringSplitOptions.None)[0];
        var shown = string.Concat(reason.Take(LongestReason).Where(c => !char.IsControl(c)));
        return $"not valid JSON at column {error.BytePositionInLine + 1}: {shown}";
    }

    /// <param name="json">Valid UTF-8.</param>
    internal static void Fill(Row row, ReadOnlySpan<byte> json)
    {
        row.Clear();
        var reader = new Utf8JsonReader(json, Options);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new BadLineException(
                    null, """a command is one JSON object, such as {"type":"day","date":"2017-12-01"}""");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                ReadField(row, ref reader, json);
            }

            // This throws if anything follows the object.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw new BadLineException(null, Explain(error));
        }
    }

    private static void ReadField(Row row, ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        var name = StringIn(ref reader, field: null);
        var field = FieldNames.Find(name) ?? throw FieldNames.Unknown(Encoding.UTF8.GetString(name));
        reader.Read();
        switch (reader.TokenType)
        {
            case JsonTokenType.String:
                row.Set(field, StringIn(ref reader, field));
                break;
            case JsonTokenType.Null:
                row.Set(field, []);
                break;
            case JsonTokenType.StartObject when field == Field.Rules:
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                row.Set(field, json[start..(int)reader.BytesConsumed]);
                break;
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                throw field.Fault("takes one value, not a nested array or object");
            default:
                row.Set(field, reader.ValueSpan, isLiteral: true);
                break;
        }
    }

    private static ReadOnlySpan<byte> StringIn(scoped ref Utf8JsonReader reader, Field? field) =>
        reader.ValueIsEscaped ? Unescaped(ref reader, field) : reader.ValueSpan;

    private static byte[] Unescaped(ref Utf8JsonReader reader, Field? field)
    {
        try
        {
            return Encoding.UTF8.GetBytes(reader.GetString()!);
        }
        catch (InvalidOperationException)
        {
            throw new BadLineException(field?.Name, "a \\u escape is half of a character");
        }
    }
}
