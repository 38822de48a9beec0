namespace Uncross.Research;

public enum TableFormat : byte
{
    Parquet,
    Csv,
}

/// <summary>Takes a table's rows. The file is whole once this is disposed.</summary>
internal interface ITableWriter : IDisposable
{
    void Write(object?[] cells);
}

/// <summary>One table, whose first column is the symbol.</summary>
internal sealed class TableFile<TRow> : IDisposable
{
    private readonly Columns<TRow> _columns;
    private readonly FileStream _file;
    private readonly ITableWriter _writer;

    public TableFile(OutputFolder folder, TableFormat format, string name, Columns<TRow> columns)
    {
        Column[] all = [new("symbol", ColumnType.Text), .. columns.All];
        _columns = columns;
        _file = folder.Create($"{name}.{Keywords<TableFormat>.NameOf(format)}");
        _writer = format == TableFormat.Csv ? new CsvTableWriter(_file, all) : new ParquetTableWriter(_file, all);
    }

    public void Write(Symbol symbol, TRow row) => _writer.Write([symbol.Name, .. _columns.CellsOf(row)]);

    public void Dispose()
    {
        using var file = _file;
        _writer.Dispose();
    }
}
