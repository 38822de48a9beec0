using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace Uncross.Formats;

/// <summary>Writes events as CSV. No cell that a user wrote can run as a spreadsheet formula.</summary>
public sealed class EventCsvWriter : EventWriter, IDisposable
{
    // Where the list separator is a semicolon or a tab, a spreadsheet would start a new cell at one.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    private readonly Cells _cells = new();
    private readonly CsvWriter _csv;

    public EventCsvWriter(Stream output)
    {
        var text = new StreamWriter(output, new UTF8Encoding(false), 64 * 1024, leaveOpen: true);
        _csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        WriteRecord([.. Columns]);
    }

    internal static IReadOnlyList<string> Columns => EventColumns.All;

    private protected override Utf8FieldWriter Fields => _cells;

    public override void Flush() => _csv.Flush();

    public void Dispose() => _csv.Dispose();

    private protected override void EndEvent()
    {
        WriteRecord(_cells.Values);
        Array.Clear(_cells.Values);
    }

    private void WriteRecord(string?[] cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(cell ?? "", shouldQuote: cell.AsSpan().ContainsAny(NeedQuotes));
        }

        _csv.NextRecord();
    }

    private sealed class Cells : Utf8FieldWriter
    {
        private readonly NamePool<int> _columns = new(ColumnOf);

        public string?[] Values { get; } = new string?[Columns.Count];

        public override FieldWriter Text(ReadOnlySpan<byte> name, string? value)
        {
            // CsvHelper's own escaping of formulas would also mark our negative numbers as text.
            Values[_columns.Get(name)] = CouldBeFormula(value) ? "'" + value : value;
            return this;
        }

        public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => Literal(name, value);

        public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
            Values[_columns.Get(name)] = Encoding.UTF8.GetString(value);

        private static int ColumnOf(string name) => Columns.Index().First(column => column.Item == name).Index;

        private static bool CouldBeFormula(string? text) =>
            text is ['\t' or '\r' or '\n', ..] || text?.TrimStart() is ['=' or '+' or '-' or '@', ..];
    }
}
