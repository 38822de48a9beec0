using System.Text;
using System.Text.Json;

namespace Uncross.Formats;

/// <summary>Fills a row from one JSON object.</summary>
public static class JsonRow
{
    public static JsonReaderOptions Options => new() { AllowTrailingCommas = true, MaxDepth = FileLimits.MaxNesting };

    /// <param name="json">Valid UTF-8.</param>
    public static void Fill(Row row, ReadOnlySpan<byte> json)
    {
        if (!PlainJsonRow.TryFill(row, json))
        {
            Parse(row, json);
        }
    }

    public static void Parse(Row row, ReadOnlySpan<byte> json)
    {
        row.Clear();
        var reader = new Utf8JsonReader(json, Options);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                throw new BadLineException(null, "a command is one JSON object, such as {\"type\":\"day\",\"date\":\"2017-12-01\"}");
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                ReadField(row, ref reader, json);
            }

            // Throws if anything follows the object.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw new BadLineException(null, Explain(error));
        }
    }

    /// <summary>The parser's reason, without its advice to programmers and its positions from 0.</summary>
    public static string Explain(JsonException error)
    {
        var reason = error.Message.Split([" Path: $", " LineNumber:", " Change the reader options"], StringSplitOptions.None)[0];
        var shown = string.Concat(reason.Take(200).Where(c => !char.IsControl(c)));
        return $"not valid JSON at column {error.BytePositionInLine + 1}: {shown}";
    }

    private static void ReadField(Row row, ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        var name = Unescaped(ref reader, null);
        if (!Keywords<Field>.TryRead(name, out var field))
        {
            throw FieldNames.Unknown(Encoding.UTF8.GetString(name));
        }

        reader.Read();
        switch (reader.TokenType)
        {
            case JsonTokenType.String:
                row.Set(field, Unescaped(ref reader, field));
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

    private static ReadOnlySpan<byte> Unescaped(scoped ref Utf8JsonReader reader, Field? field)
    {
        try
        {
            return reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(reader.GetString()!) : reader.ValueSpan;
        }
        catch (InvalidOperationException)
        {
            throw new BadLineException(field?.Name(), "a \\u escape is half of a character");
        }
    }
}
