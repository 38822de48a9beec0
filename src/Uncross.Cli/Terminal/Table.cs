namespace Uncross.Cli;

/// <summary>
/// Plain columns of text. A heading that starts with <c>&gt;</c> marks a column of figures, set flush right.
/// </summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> _rows = [[.. headings.Select(heading => heading.TrimStart('>'))]];

    public void Add(params string[] cells) => _rows.Add(cells);

    public void WriteTo(TextWriter output)
    {
        var widths = headings.Select((_, column) => _rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in _rows)
        {
            var cells = row.Select((cell, column) => Pad(cell, column, widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    private string Pad(string cell, int column, int width) =>
        headings[column].StartsWith('>') ? cell.PadLeft(width) : cell.PadRight(width);
}
