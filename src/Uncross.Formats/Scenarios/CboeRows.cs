using System.Text;

namespace Uncross.Formats;

/// <summary>Cboe's listed-symbols download, read as our own listings with the last price as previous close.</summary>
internal sealed class CboeRows(InputFile file, CsvHeader header) : IRows
{
    private const string FoldedName = "name";
    private const string FoldedLastPrice = "lastprice";

    private readonly CsvRecords _records = new(file, header);
    private List<string>? _columns;

    public long Line => _records.Line;

    public static bool IsHeader(IReadOnlyList<string> names) =>
        names.Contains(FoldedName) && names.Contains(FoldedLastPrice);

    /// <summary>Cboe's name for the column that one of our fields came from.</summary>
    public static string? ColumnOf(string? field)
    {
        if (field is null)
        {
            return null;
        }

        return field == Field.Symbol.Name ? "Name" : "Last Price";
    }

    public static string Explain(Row row, BadLineException fault)
    {
        if (!row.Has(Field.Symbol) || fault.Field != Field.PreviousClose.Name)
        {
            return fault.Message;
        }

        var symbol = Spelling.Quote(row[Field.Symbol]);
        return $"{symbol} has no usable last price to take as its previous close ({fault.Message})";
    }

    public bool Read(Row row)
    {
        row.Clear();
        _columns ??= [.. (_records.Read() ?? []).Select(Spelling.Fold)];
        if (_records.Read() is not { } cells)
        {
            return false;
        }

        if (cells.Skip(_columns.Count).Any(cell => cell.Length > 0))
        {
            throw new BadLineException(null, "the row has more cells than the header");
        }

        row.Set(Field.Symbol, CellAt(cells, _columns.IndexOf(FoldedName)));
        row.Set(Field.PreviousClose, CellAt(cells, _columns.IndexOf(FoldedLastPrice)));
        return true;
    }

    public void Dispose() => _records.Dispose();

    private static byte[] CellAt(string[] cells, int column) =>
        Encoding.UTF8.GetBytes(cells.ElementAtOrDefault(column) ?? "");
}
