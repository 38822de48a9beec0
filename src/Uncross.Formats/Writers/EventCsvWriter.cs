using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace Uncross.Formats;

/// <summary>Events as CSV with a column for every field. No cell that a user wrote can run as a spreadsheet formula.</summary>
public sealed class EventCsvWriter : EventWriter, IDisposable
{
    public static readonly IReadOnlyList<string> Columns =
    [
        "date", "time", "symbol", "seq", "type", "kind", "member", "id", "side", "qty", "price", "tif", "tradeId", "buyMember", "buyId",
        "sellMember", "sellId", "request", "reason", "text", "number", "newId", "open", "keptPriority", "expires", "late", "stop",
        "display", "minQty", "postOnly", "partialPostOnly", "iso", "slide", "peg", "pegOffset", "discretion", "prevent", "customer",
        "referencePrice", "indicativePrice", "auctionOnlyPrice", "buyQty", "sellQty", "phase", "auction", "until", "state", "reference",
        "lower", "upper", "extension", "listing", "previousClose", "issuePrice", "tier", "roundLot", "underlying", "ticks",
    ];

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    private readonly Cells _cells = new();
    private readonly CsvWriter _csv;

    public EventCsvWriter(Stream output)
    {
        _csv = new CsvWriter(new StreamWriter(output, new UTF8Encoding(false), 64 * 1024, leaveOpen: true), CultureInfo.InvariantCulture);
        WriteRecord(Columns);
    }

    protected override FieldWriter Fields => _cells;

    public override void Flush() => _csv.Flush();

    public void Dispose() => _csv.Dispose();

    protected override void EndEvent()
    {
        WriteRecord(_cells.Values);
        Array.Clear(_cells.Values);
    }

    private void WriteRecord(IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            // Where the list separator is a semicolon or a tab, a spreadsheet would start a new cell there.
            _csv.WriteField(cell ?? "", shouldQuote: cell.AsSpan().ContainsAny(NeedQuotes));
        }

        _csv.NextRecord();
    }

    private sealed class Cells : FieldWriter
    {
        private readonly NamePool<int> _columns = new(name => Columns.Index().First(column => column.Item == name).Index);

        public string?[] Values { get; } = new string?[Columns.Count];

        // The library's own escaping would also mark our negative numbers as text.
        public override void Text(ReadOnlySpan<byte> name, string? value) =>
            Values[_columns.Get(name)] = CouldBeFormula(value) ? "'" + value : value;

        public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => Literal(name, value);

        public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
            Values[_columns.Get(name)] = Encoding.UTF8.GetString(value);

        private static bool CouldBeFormula(string? text) =>
            text is ['\t' or '\r' or '\n', ..] || text?.TrimStart() is ['=' or '+' or '-' or '@', ..];
    }
}
