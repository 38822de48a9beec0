using System.Text;

namespace Uncross.Formats;

/// <summary>Where a CSV file's header is, below any title, and what separates its columns.</summary>
public sealed record CsvHeader(long Line, char Delimiter, IReadOnlyList<string> Names)
{
    private const string Delimiters = ",;\t|";

    /// <summary>Null for a file of JSON Lines.</summary>
    /// <param name="isHeader">Tells a header from a title by its cells, folded as <see cref="Spelling.Fold"/> does.</param>
    /// <param name="wanted">What the header must name, for the message.</param>
    public static CsvHeader? Find(InputFile file, Func<IReadOnlyList<string>, bool> isHeader, string wanted)
    {
        var (lines, first) = (file.ReadLines(), 0L);
        try
        {
            for (var seen = 0; seen <= FileLimits.MaxTitleLines && lines.ReadContent(out var line); seen++)
            {
                var text = Encoding.UTF8.GetString(line);
                first = seen == 0 ? lines.Number : first;
                if (text.TrimStart().StartsWith('{'))
                {
                    return null;
                }

                var readings = Delimiters.Select(mark => Split(lines.Number, text, mark));
                if (readings.FirstOrDefault(header => isHeader(header.Names)) is { } found)
                {
                    return found;
                }
            }
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new InputError(file.Name, lines.Number, null, fault.Message)]);
        }

        throw new BadInputException([new InputError(file.Name, first, null, first == 0
            ? "the file is empty"
            : $"this is neither JSON Lines (one JSON object a line) nor CSV with a header that names {wanted}")]);
    }

    /// <summary>Enough of our field names for a header, even one with a slip in it.</summary>
    public static bool NamesFields(IReadOnlyList<string> names) =>
        names.Count(name => Keywords<Field>.TryRead(Encoding.UTF8.GetBytes(name), out _)) >= (names.Contains("type") ? 2 : 3);

    private static CsvHeader Split(long line, string text, char delimiter) =>
        new(line, delimiter, [.. text.Split(delimiter).Select(cell => Spelling.Fold(cell).Trim('"'))]);
}
