using System.Globalization;
using System.Text;

namespace Uncross.Formats;

/// <summary>
/// Reads a table of numbers that need have no header, as LOBSTER writes it or as a spreadsheet saves it again: with any
/// separator, quotation marks, marks between thousands, empty columns, comments, and a title or a header above.
/// </summary>
internal sealed class NumberRows
{
    private const string Delimiters = ";\t|,";

    // Even a damaged row has this many, and a title has fewer.
    private const int NumbersInRow = 3;

    private readonly TypedNumbers _numbers = new();
    private readonly List<int> _emptyColumns = [];
    private char? _delimiter;
    private string _above = "";
    private int _titleLines;

    /// <summary>
    /// The folded cells of the last line above the first row. They are known once a row has been read.
    /// </summary>
    public string[] Header { get; private set; } = [];

    /// <summary>The line's cells, trimmed. Null if it is no row.</summary>
    public string[]? Cells(ReadOnlySpan<byte> line)
    {
        var text = Encoding.UTF8.GetString(line);
        if (_delimiter is null && !FindDelimiter(text))
        {
            return null;
        }

        var cells = Split(text, _delimiter!.Value);
        var isComment = cells[0].StartsWith('#') && CountNumbers(cells) < NumbersInRow;
        return isComment || Array.TrueForAll(cells, IsEmpty) ? null : WithoutEmptyColumns(cells);
    }

    /// <summary>Both bounds are included.</summary>
    public long Whole(string cell, string column, long least, long most)
    {
        var isPlain = long.TryParse(cell, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);
        var isWhole = isPlain
            || long.TryParse(
                Plain(cell, column, isWhole: true), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        if (!isWhole || number < least || number > most)
        {
            throw new BadLineException(column, $"{Spelling.Quote(cell)} is not a whole number from {least} to {most}");
        }

        return number;
    }

    /// <summary>Seconds after midnight, or a time of day.</summary>
    public TimeOfDay Time(string cell)
    {
        if (cell.Contains(':', StringComparison.Ordinal))
        {
            return NamedValues.ReadAs(Field.Time.Name, cell, text => Times.Read(text));
        }

        // No market is open in the first 1,000 seconds of a day, so 34,200 is a count of whole seconds.
        var isPlain = cell is [_, _, _, _, _, '.', ..] && !cell.Contains(',', StringComparison.Ordinal);
        var text = isPlain ? cell : Plain(cell, Field.Time.Name, isWhole: true);
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds);
        if (!isNumber || seconds is < 0 or >= TimeSpan.SecondsPerDay)
        {
            throw Field.Time.Fault($"{Spelling.Quote(cell)} is not a number of seconds after midnight");
        }

        // LOBSTER prints a few times with digits past the nanosecond, which are floating-point errors.
        return new TimeOfDay((long)decimal.Round(seconds * TimeOfDay.NanosecondsPerSecond));
    }

    // Old DOS programs end a file with Ctrl-Z.
    private static bool IsEmpty(string cell) => cell is "" or "\u001A";

    private static int CountNumbers(string[] cells) =>
        cells.Count(cell => cell.Any(char.IsAsciiDigit) && !cell.Any(c => char.IsLetter(c) && c is not ('E' or 'e')));

    private static string[] Split(string text, char delimiter)
    {
        if (!text.Contains('"', StringComparison.Ordinal))
        {
            return text.Split(delimiter, StringSplitOptions.TrimEntries);
        }

        var cells = new List<string>();
        var start = 0;
        var isQuoted = false;
        for (var at = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == delimiter && !isQuoted))
            {
                cells.Add(text[start..at].Trim().Trim('"').Trim());
                start = at + 1;
            }
            else if (text[at] == '"')
            {
                isQuoted = !isQuoted;
            }
        }

        return [.. cells];
    }

    private string Plain(string cell, string column, bool isWhole) =>
        NamedValues.ReadAs(column, cell, text => _numbers.WithoutMarks(text, isWhole));

    private void FindEmptyColumns(string[] firstRow, string[] above)
    {
        var header = above.Length >= firstRow.Length ? above : new string[firstRow.Length];
        var last = Array.FindLastIndex(firstRow, cell => !IsEmpty(cell));
        _emptyColumns.AddRange(
            Enumerable.Range(0, last)
                .Where(column => IsEmpty(firstRow[column]) && string.IsNullOrEmpty(header[column])));
        Header = [.. above.Where((_, column) => !_emptyColumns.Contains(column)).Select(Spelling.Fold)];
    }

    // A value in such a column means that the first row lacks one, which is reported there.
    private string[] WithoutEmptyColumns(string[] cells) => _emptyColumns.Count == 0
        ? cells
        : [.. cells.Where((cell, column) => cell.Length > 0 || !_emptyColumns.Contains(column))];

    // A file with another separator may have commas in its numbers, so the comma is tried last.
    private bool FindDelimiter(string text)
    {
        var isComment = text.TrimStart().StartsWith("# ", StringComparison.Ordinal);
        var found = Delimiters.FirstOrDefault(delimiter => CountNumbers(Split(text, delimiter)) >= NumbersInRow);
        if (found != default && !isComment)
        {
            _delimiter = found;
            FindEmptyColumns(Split(text, found), Split(_above, found));
            return true;
        }

        if (!isComment && text.Any(char.IsLetterOrDigit))
        {
            _above = text;
            _titleLines++;
        }

        return _titleLines <= FileLimits.MaxTitleLines + 1
            ? false
            : throw BadLineException.Fatal("no row of numbers has come yet, so this is no LOBSTER file");
    }
}
