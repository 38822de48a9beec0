using System.Text;

namespace Uncross.Formats;

/// <summary>Where a CSV file's header is, below any title, and what separates its columns.</summary>
/// <param name="Names">The header's cells, folded by <see cref="Spelling.Fold"/>.</param>
internal sealed record CsvHeader(long Line, char Delimiter, IReadOnlyList<string> Names)
{
    private const string Delimiters = ",;\t|";

    /// <summary>Null for a file of JSON Lines.</summary>
    /// <param name="isHeader">Tells a header from a title by its <see cref="Names"/>.</param>
    /// <param name="wanted">What the header must name, for the message.</param>
    public static CsvHeader? Find(InputFile file, Func<IReadOnlyList<string>, bool> isHeader, string wanted)
    {
        var lines = file.ReadLines();
        long? firstLine = null;
        string? hint = null;
        try
        {
            for (var seen = 0; seen <= FileLimits.MaxTitleLines && lines.ReadContent(out var line); seen++)
            {
                firstLine ??= lines.Number;
                hint ??= HintFor(line);
                var text = Encoding.UTF8.GetString(line);
                if (text.TrimStart().StartsWith('{'))
                {
                    return null;
                }

                var candidates = Delimiters.Select(delimiter => Split(lines.Number, text, delimiter));
                if (candidates.FirstOrDefault(header => isHeader(header.Names)) is { } found)
                {
                    return found;
                }
            }
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new InputError(file.Name, lines.Number, null, fault.Message)]);
        }

        if (firstLine is null)
        {
            throw new BadInputException(file.Name, "the file is empty");
        }

        var cause =
            $"this is neither JSON Lines (one JSON object a line) nor CSV with a header that names {wanted}{hint}";
        throw new BadInputException([new InputError(file.Name, firstLine.Value, null, cause)]);
    }

    /// <summary>Whether enough of the names are our fields for this to be a header, even if one is misspelt.</summary>
    public static bool NamesFields(IReadOnlyList<string> names)
    {
        var enough = names.Contains(Field.Type.Name) ? 2 : 3;
        return names.Count(name => FieldNames.Find(name) is not null) >= enough;
    }

    private static string? HintFor(ReadOnlySpan<byte> line)
    {
        if (LobsterRows.IsLikely(line))
        {
            return "; it looks like LOBSTER's messages, which need --format lobster";
        }

        return PitchTextMessages.IsLikely(line) ? "; it looks like text PITCH, which needs --format pitch" : null;
    }

    private static CsvHeader Split(long line, string text, char delimiter) =>
        new(line, delimiter, [.. text.Split(delimiter).Select(cell => Spelling.Fold(cell).Trim('"'))]);
}
