using System.Text;

namespace Uncross.Formats;

/// <summary>Commands in CSV: a column for each field, and an empty cell for a field that is absent.</summary>
public sealed class CsvRows(InputFile file, CsvHeader header) : IRows
{
    private readonly CsvRecords _records = new(file, header);
    private Field?[]? _columns;

    public long Line => _records.Line;

    public bool Read(Row row)
    {
        _columns ??= ReadHeader();
        if (_records.Read() is not { } cells)
        {
            return false;
        }

        row.Clear();
        foreach (var (column, cell) in cells.Index().Where(cell => cell.Item.Length > 0))
        {
            var field = _columns.ElementAtOrDefault(column) ?? throw new BadLineException(
                null,
                $"column {column + 1} has no name in the header but holds {Spelling.Quote(cell)}; "
                + "a cell with the separator in it needs quotation marks");
            row.Set(field, Encoding.UTF8.GetBytes(cell));
        }

        return true;
    }

    public void Dispose() => _records.Dispose();

    // With a column misnamed no row can be trusted, so the header's faults are the only ones reported.
    private Field?[] ReadHeader()
    {
        var (errors, columns) = (new InputErrors(file.Name), new List<Field?>());
        foreach (var name in _records.Read() ?? [])
        {
            Field? column = Keywords<Field>.TryRead(Encoding.UTF8.GetBytes(name), out var field) ? field : null;
            if (column is null ? name.Length > 0 : columns.Contains(column))
            {
                errors.Add(Line, column?.Fault("two columns have this name") ?? FieldNames.Unknown(name));
            }

            columns.Add(column);
        }

        errors.ThrowIfAny();
        return [.. columns];
    }
}
