using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Uncross.Formats;

/// <summary>
/// Reads a request's body: one command or an array of them, with no times. The caller checks that symbols are listed.
/// </summary>
public static class CommandBatch
{
    private const string Source = "request";

    /// <param name="defaultMember">Stands in for a missing <c>member</c>. Null makes that an error.</param>
    /// <exception cref="BadInputException">Each error's line is the command's place in the array, from 1.</exception>
    public static IReadOnlyList<AddressedCommand> Read(ReadOnlySpan<byte> body, VenueRules rules, string? defaultMember)
    {
        if (body.StartsWith(Encoding.UTF8.Preamble))
        {
            body = body[Encoding.UTF8.Preamble.Length..];
        }

        var ranges = Split(body);
        var row = new Row();
        var reader = new CommandReader(row, rules, defaultMember);
        var errors = new InputErrors(Source);
        var commands = new List<AddressedCommand>(ranges.Count);
        for (var i = 0; i < ranges.Count; i++)
        {
            try
            {
                JsonRow.Fill(row, body[ranges[i]]);
                commands.Add(ReadOne(row, reader));
            }
            catch (BadLineException fault)
            {
                errors.Add(i + 1, fault);
            }
        }

        errors.ThrowIfAny();
        return commands;
    }

    private static AddressedCommand ReadOne(Row row, CommandReader reader)
    {
        var shape = reader.ReadShape();
        if (row.Has(Field.Time))
        {
            throw Field.Time.Fault("a request takes no time: the venue's clock stamps it");
        }

        if (shape.Type == CommandType.Refuse)
        {
            throw Field.Type.Fault("'refuse' is for files only");
        }

        return new AddressedCommand(reader.ReadSymbol(), reader.Read(shape));
    }

    /// <summary>Where each command lies in the body.</summary>
    private static List<Range> Split(ReadOnlySpan<byte> body)
    {
        if (!Utf8.IsValid(body) || body.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new BadInputException(Source, "the body is one JSON command or an array of them, in UTF-8");
        }

        var reader = new Utf8JsonReader(body, JsonRow.Options);
        var ranges = new List<Range>();
        try
        {
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    AddValue(ref reader, ranges);
                }
            }
            else
            {
                AddValue(ref reader, ranges);
            }

            // This throws if anything follows the command or the array.
            reader.Read();
        }
        catch (JsonException error)
        {
            throw new BadInputException(Source, JsonRow.Explain(error));
        }

        return ranges;
    }

    private static void AddValue(ref Utf8JsonReader reader, List<Range> ranges)
    {
        var start = (int)reader.TokenStartIndex;
        reader.Skip();
        ranges.Add(start..(int)reader.BytesConsumed);
        if (ranges.Count > FileLimits.MaxBatch)
        {
            throw new BadInputException(
                Source, $"the batch is larger than the limit of {FileLimits.MaxBatch} commands");
        }
    }
}
