using System.Text;

namespace Uncross.Formats;

/// <summary>Writes events as CSV. No cell that a user wrote can run as a spreadsheet formula.</summary>
public sealed class EventCsvWriter : EventWriter, IDisposable
{
    private readonly Cells _cells = new();
    private readonly CsvFile _csv;

    public EventCsvWriter(Stream output)
    {
        _csv = new CsvFile(output);
        _csv.Write([.. Columns]);
    }

    internal static IReadOnlyList<string> Columns => EventColumns.All;

    private protected override Utf8FieldWriter Fields => _cells;

    public override void Flush() => _csv.Flush();

    public void Dispose() => _csv.Dispose();

    private protected override void EndEvent()
    {
        _csv.Write(_cells.Values);
        Array.Clear(_cells.Values);
    }

    private sealed class Cells : Utf8FieldWriter
    {
        private readonly NamePool<int> _columns = new(ColumnOf);

        public string?[] Values { get; } = new string?[Columns.Count];

        public override FieldWriter Text(ReadOnlySpan<byte> name, string? value)
        {
            Values[_columns.Get(name)] = CsvFile.AsText(value);
            return this;
        }

        public override void Word(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) => Literal(name, value);

        public override void Literal(ReadOnlySpan<byte> name, scoped ReadOnlySpan<byte> value) =>
            Values[_columns.Get(name)] = Encoding.UTF8.GetString(value);

        private static int ColumnOf(string name) => Columns.Index().First(column => column.Item == name).Index;
    }
}
