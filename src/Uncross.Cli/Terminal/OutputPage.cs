using System.Text.Json;

namespace Uncross.Cli;

/// <summary>An answer on standard output: paragraphs and tables with blank lines between, or one JSON value.</summary>
/// <param name="showsAllRows">Otherwise a long table is cut short.</param>
internal sealed class OutputPage(bool showsAllRows) : IDisposable
{
    private const int MostRows = 40;

    private readonly StreamWriter _output = new(Console.OpenStandardOutput());
    private bool _hasText;

    public void Paragraph(params IEnumerable<string> lines)
    {
        StartBlock();
        foreach (var line in lines)
        {
            _output.WriteLine(Printable(line));
        }
    }

    /// <summary>Writes nothing for no rows.</summary>
    public void Table<T>(string[] headings, IReadOnlyCollection<T> rows, Func<T, string[]> cells, string? title = null)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var table = new Table(headings);
        var shown = showsAllRows ? rows.Count : Math.Min(rows.Count, MostRows);
        foreach (var row in rows.Take(shown))
        {
            table.Add([.. cells(row).Select(Printable)]);
        }

        Paragraph(title is null ? [] : [title]);
        table.WriteTo(_output);
        if (shown < rows.Count)
        {
            _output.Write($"and {rows.Count - shown:N0} more, which --all shows\n");
        }
    }

    public void Json(object view)
    {
        JsonSerializer.Serialize(_output.BaseStream, view, MarketJson.Options);
        _output.WriteLine();
    }

    public void Dispose() => _output.Dispose();

    // An id may hold an escape sequence or a line break, which must not act on the terminal.
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(Escaped)) : text;

    private static string Escaped(char c) => char.IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}";

    private void StartBlock()
    {
        if (_hasText)
        {
            _output.Write('\n');
        }

        _hasText = true;
    }
}
