using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace Uncross.Formats;

/// <summary>Writes rows of CSV that a spreadsheet reads as they were meant. It leaves the stream open.</summary>
public sealed class CsvFile(Stream output) : IDisposable
{
    // Where the list separator is a semicolon or a tab, a spreadsheet would start a new cell at one.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    private readonly CsvWriter _csv = new(
        new StreamWriter(output, new UTF8Encoding(false), 64 * 1024, leaveOpen: true), CultureInfo.InvariantCulture);

    /// <summary>
    /// A user's text as a cell that cannot run as a formula. CsvHelper's own escaping would also mark our negative
    /// numbers as text.
    /// </summary>
    public static string? AsText(string? text) => CouldBeFormula(text) ? "'" + text : text;

    public void Write(string?[] cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(cell ?? "", shouldQuote: cell.AsSpan().ContainsAny(NeedQuotes));
        }

        _csv.NextRecord();
    }

    public void Flush() => _csv.Flush();

    public void Dispose() => _csv.Dispose();

    private static bool CouldBeFormula(string? text) =>
        text is ['\t' or '\r' or '\n', ..] || text?.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
