using Parquet;
using Parquet.Schema;

namespace Uncross.Research;

/// <summary>Writes a group of rows at a time, so its memory does not grow with the table.</summary>
internal sealed class ParquetTableWriter : ITableWriter
{
    private const int RowsPerGroup = 20_000;

    private readonly Column[] _columns;
    private readonly DataField[] _fields;
    private readonly ParquetWriter _writer;
    private readonly List<object?[]> _rows = new(RowsPerGroup);

    public ParquetTableWriter(Stream output, Column[] columns)
    {
        _columns = columns;
        _fields = Array.ConvertAll(columns, FieldOf);
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), output).GetAwaiter().GetResult();
    }

    public void Write(object?[] cells)
    {
        _rows.Add(cells);
        if (_rows.Count == RowsPerGroup)
        {
            WriteGroup();
        }
    }

    public void Dispose()
    {
        if (_rows.Count > 0)
        {
            WriteGroup();
        }

        _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static DataField FieldOf(Column column) => column.Type switch
    {
        ColumnType.Text => new DataField<string>(column.Name),
        ColumnType.Flag => new DataField<bool?>(column.Name),
        ColumnType.Date => new DateTimeDataField(column.Name, DateTimeFormat.Date, isNullable: true),
        ColumnType.Timestamp => new DateTimeDataField(
            column.Name, DateTimeFormat.Timestamp, isAdjustedToUTC: false, DateTimeTimeUnit.Micros, isNullable: true),
        ColumnType.Price => new DecimalDataField(column.Name, precision: 18, scale: 4, isNullable: true),
        ColumnType.Amount => new DecimalDataField(column.Name, precision: 28, scale: 4, isNullable: true),
        _ => new DataField<long?>(column.Name),
    };

    private void WriteGroup()
    {
        using var group = _writer.CreateRowGroup();
        for (var column = 0; column < _columns.Length; column++)
        {
            WriteAsync(group, column).GetAwaiter().GetResult();
        }

        _rows.Clear();
    }

    private Task WriteAsync(ParquetRowGroupWriter group, int column)
    {
        return _columns[column].Type switch
        {
            ColumnType.Text => group.WriteAsync(_fields[column], _rows.ConvertAll(row => (string)row[column]!)),
            ColumnType.Whole => WriteValues(cell => (long)cell),
            ColumnType.Flag => WriteValues(cell => (bool)cell),
            ColumnType.Date => WriteValues(cell => ((DateOnly)cell).ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)),
            ColumnType.Timestamp => WriteValues(cell => (DateTime)cell),
            _ => WriteValues(cell => (decimal)cell),
        };

        Task WriteValues<T>(Func<object, T> valueOf)
            where T : struct
        {
            T?[] values = [.. _rows.Select(row => row[column] is { } cell ? valueOf(cell) : (T?)null)];
            return group.WriteAsync<T>(_fields[column], values);
        }
    }
}
