using System.Text;

namespace Uncross.Formats;

/// <summary>Commands in CSV: a column for each field, and an empty cell for a field that is absent.</summary>
internal sealed class CsvRows(InputFile file, CsvHeader header) : IRows
{
    private static readonly string[] RemarkNames = ["remark", "remarks", "note", "notes", "comment", "comments"];

    private readonly HashSet<int> _remarks = [];
    private readonly CsvRecords _records = new(file, header);
    private Field?[]? _columns;

    public long Line => _records.Line;

    public bool Read(Row row)
    {
        _columns ??= ReadHeader();
        var cells = _records.Read();
        while (cells is not null && _remarks.Count > 0 && IsOnlyRemarks(cells))
        {
            cells = _records.Read();
        }

        if (cells is null)
        {
            return false;
        }

        row.Clear();
        for (var column = 0; column < cells.Length; column++)
        {
            var cell = cells[column];
            if (cell.Length > 0 && !_remarks.Contains(column))
            {
                var field = _columns.ElementAtOrDefault(column) ?? throw Unnamed(column, cell);
                row.Set(field, Encoding.UTF8.GetBytes(cell));
            }
        }

        return true;
    }

    public void Dispose() => _records.Dispose();

    private static BadLineException Unnamed(int column, string cell) => new(
        null,
        $"column {column + 1} has no name in the header but holds {Spelling.Quote(cell)}; "
        + "a cell with the separator in it needs quotation marks");

    private bool IsOnlyRemarks(string[] cells) =>
        cells.Index().All(cell => cell.Item.Length == 0 || _remarks.Contains(cell.Index));

    // With a column misnamed no row can be trusted, so the header's faults are the only ones reported.
    private Field?[] ReadHeader()
    {
        var errors = new InputErrors(file.Name);
        var columns = new List<Field?>();
        foreach (var name in _records.Read() ?? [])
        {
            var field = FieldNames.Find(name);
            if (RemarkNames.Contains(Spelling.Fold(name)))
            {
                _remarks.Add(columns.Count);
            }
            else if (field is null && name.Length > 0)
            {
                errors.Add(Line, FieldNames.Unknown(name));
            }
            else if (field is not null && columns.Contains(field))
            {
                errors.Add(Line, field.Fault("two columns have this name"));
            }

            columns.Add(field);
        }

        errors.ThrowIfAny();

        // A remark such as "#1" in the first column must not make its row a comment.
        _records.HasComments = !_remarks.Contains(0);
        return [.. columns];
    }
}
