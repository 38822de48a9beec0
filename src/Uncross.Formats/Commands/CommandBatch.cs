using System.Text.Json;
using System.Text.Unicode;

namespace Uncross.Formats;

/// <param name="Symbol">Absent for a command to every symbol.</param>
public readonly record struct AddressedCommand(Symbol? Symbol, Command Command);

/// <summary>Reads a request's body: one command or an array of them, with no times. The caller checks that symbols are listed.</summary>
public static class CommandBatch
{
    private const string Source = "request";

    /// <param name="defaultMember">Stands in for a missing <c>member</c>. Null makes that an error.</param>
    /// <exception cref="BadInputException">Each error's line is the command's place in the array, from 1.</exception>
    public static IReadOnlyList<AddressedCommand> Read(ReadOnlySpan<byte> body, VenueRules rules, string? defaultMember)
    {
        body = body is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : body;
        var ranges = Split(body);
        var (row, errors, commands) = (new Row(), new InputErrors(Source), new List<AddressedCommand>(ranges.Count));
        var reader = new CommandReader(row, rules, defaultMember);
        foreach (var (index, range) in ranges.Index())
        {
            try
            {
                JsonRow.Fill(row, body[range]);
                commands.Add(ReadOne(row, reader));
            }
            catch (BadLineException fault)
            {
                errors.Add(index + 1, fault);
            }
        }

        errors.ThrowIfAny();
        return commands;
    }

    private static AddressedCommand ReadOne(Row row, CommandReader reader)
    {
        var shape = reader.ReadShape();
        return row.Has(Field.Time) ? throw Field.Time.Fault("a request takes no time: the venue's clock stamps it")
            : shape.Type == CommandType.Refuse ? throw Field.Type.Fault("'refuse' is for files only")
            : new AddressedCommand(reader.ReadSymbol(), reader.Read(shape));
    }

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
            var isArray = reader.Read() && reader.TokenType == JsonTokenType.StartArray;
            for (var more = !isArray || reader.Read(); more; more = reader.Read())
            {
                if (reader.TokenType != JsonTokenType.EndArray)
                {
                    var start = (int)reader.TokenStartIndex;
                    reader.Skip();
                    ranges.Add(start..(int)reader.BytesConsumed);
                }

                if (ranges.Count > FileLimits.MaxBatch)
                {
                    throw new BadInputException(Source, $"the batch is larger than the limit of {FileLimits.MaxBatch} commands");
                }
            }
        }
        catch (JsonException error)
        {
            throw new BadInputException(Source, JsonRow.Explain(error));
        }

        return ranges;
    }
}
