namespace Uncross.Research;

internal enum ColumnType
{
    Text,
    Whole,
    Flag,
    Date,
    Timestamp,
    Price,

    /// <summary>A decimal of four places that may be too large for a price.</summary>
    Amount,
}

/// <summary>A column of a table. Any cell may be null.</summary>
internal sealed record Column(string Name, ColumnType Type);

/// <summary>Declares a table's columns, each with the way to find its cell in a row.</summary>
internal sealed class Columns<TRow>
{
    private readonly List<Column> _all = [];
    private readonly List<Func<TRow, object?>> _cells = [];

    public IReadOnlyList<Column> All => _all;

    public object?[] CellsOf(TRow row) => [.. _cells.Select(cell => cell(row))];

    /// <summary>The columns that say which event a row is from. The symbol is added by the table.</summary>
    public Columns<TRow> Stamp(Func<TRow, Stamp> stamp) =>
        Date("date", row => stamp(row).Date)
            .Timestamp("time", row => Moment.Of(stamp(row)))
            .Whole("nanos", row => stamp(row).Time.Nanoseconds)
            .Whole("seq", row => stamp(row).Seq);

    public Columns<TRow> Text(string name, Func<TRow, string?> cell) => Add(name, ColumnType.Text, cell);

    public Columns<TRow> Keyword<T>(string name, Func<TRow, T?> cell)
        where T : unmanaged, Enum
    {
        var names = Enum.GetValues<T>().ToDictionary(member => member, Keywords<T>.NameOf);
        return Text(name, row => cell(row) is { } member ? names[member] : null);
    }

    public Columns<TRow> Whole(string name, Func<TRow, long?> cell) => Add(name, ColumnType.Whole, row => cell(row));

    public Columns<TRow> Flag(string name, Func<TRow, bool?> cell) => Add(name, ColumnType.Flag, row => cell(row));

    public Columns<TRow> Date(string name, Func<TRow, DateOnly> cell) => Add(name, ColumnType.Date, row => cell(row));

    public Columns<TRow> Timestamp(string name, Func<TRow, Moment?> cell) =>
        Add(name, ColumnType.Timestamp, row => cell(row) is { } moment ? WallClockOf(moment) : null);

    public Columns<TRow> Price(string name, Func<TRow, Price?> cell) =>
        Add(name, ColumnType.Price, row => cell(row)?.Dollars);

    public Columns<TRow> Amount(string name, Func<TRow, decimal?> cell) =>
        Add(name, ColumnType.Amount, row => cell(row) is { } amount ? decimal.Round(amount, 4) : null);

    // It is marked as UTC only so that no writer moves it to the machine's zone.
    private static DateTime WallClockOf(Moment moment) => moment.Date.ToDateTime(
        new TimeOnly(moment.Time.Nanoseconds / 1000 * TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);

    private Columns<TRow> Add(string name, ColumnType type, Func<TRow, object?> cell)
    {
        _all.Add(new Column(name, type));
        _cells.Add(cell);
        return this;
    }
}
