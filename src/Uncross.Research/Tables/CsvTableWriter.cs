using System.Globalization;

namespace Uncross.Research;

internal sealed class CsvTableWriter : ITableWriter
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly CsvFile _csv;

    public CsvTableWriter(Stream output, Column[] columns)
    {
        _csv = new CsvFile(output);
        _csv.Write(Array.ConvertAll(columns, column => column.Name));
    }

    public void Write(object?[] cells) => _csv.Write(Array.ConvertAll(cells, TextOf));

    public void Dispose() => _csv.Dispose();

    private static string? TextOf(object? cell) => cell switch
    {
        string text => CsvFile.AsText(text),
        bool flag => flag ? "true" : "false",
        decimal amount => amount.ToString("F4", Invariant),
        DateOnly date => date.ToString("O", Invariant),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.ffffff", Invariant),
        _ => (cell as long?)?.ToString(Invariant),
    };
}
