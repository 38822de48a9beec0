using System.Globalization;

namespace Uncross.Formats;

/// <summary>
/// Reads the rows of a LOBSTER message file. A header that names all the columns may give them any order.
/// </summary>
internal sealed class LobsterRows
{
    private static readonly string[][] ColumnNames =
    [
        ["time", "time(sec)", "seconds", "timestamp"],
        ["type", "eventtype", "event", "messagetype"],
        ["id", "orderid"],
        ["size", "qty", "quantity", "shares"],
        ["price"],
        ["side", "direction"],
    ];

    private readonly NumberRows _rows = new();
    private int[]? _places;
    private int _mostCells;

    /// <summary>Whether the start of a file that is no scenario reads as LOBSTER's messages.</summary>
    public static bool IsLikely(ReadOnlySpan<byte> line)
    {
        try
        {
            return new LobsterRows().Read(line) is not null;
        }
        catch (BadLineException)
        {
            return false;
        }
    }

    /// <summary>Null for a line that is no row.</summary>
    public LobsterRow? Read(ReadOnlySpan<byte> line)
    {
        if (_rows.Cells(line) is not { } cells)
        {
            return null;
        }

        _places ??= FindColumns();
        if (cells.Length <= _places.Max() || cells.Skip(_mostCells).Any(cell => cell.Length > 0))
        {
            throw new BadLineException(
                null,
                $"a LOBSTER message has {ColumnNames.Length} columns (time, type, id, size, price, side), "
                + $"not {cells.Length}");
        }

        var time = _rows.Time(cells[_places[0]]);
        var type = (LobsterType)_rows.Whole(
            cells[_places[1]], "type", (long)LobsterType.NewOrder, (long)LobsterType.TradingHalt);
        var id = ReadId(cells[_places[2]]);
        var qty = (int)_rows.Whole(cells[_places[3]], "size", 0, int.MaxValue);
        var price = new Price(_rows.Whole(cells[_places[4]], "price", -1, Price.Highest.Units));
        var side = _rows.Whole(cells[_places[5]], "side", -1, 1) switch
        {
            1 => Side.Buy,
            0 when type <= LobsterType.VisibleExecution =>
                throw new BadLineException("side", "'0' is not 1 for a buy or -1 for a sell"),
            _ => Side.Sell,
        };
        if (type == LobsterType.TradingHalt && price.Units > LobsterRow.TradingResumes)
        {
            throw Field.Price.Fault("a trading halt's price is -1 (halt), 0 (quoting) or 1 (resumption)");
        }

        return new LobsterRow(time, type, id, qty, price, side);
    }

    // Some files have a seventh column, for the participant.
    private int[] FindColumns()
    {
        var named = Array.ConvertAll(ColumnNames, names => Array.FindIndex(_rows.Header, names.Contains));
        var hasHeader = !named.Contains(-1);
        _mostCells = Math.Max(ColumnNames.Length + 1, hasHeader ? _rows.Header.Length : 0);
        return hasHeader ? named : [.. Enumerable.Range(0, ColumnNames.Length)];
    }

    private string ReadId(string cell)
    {
        var id = _rows.Whole(cell, "id", -1, long.MaxValue).ToString(CultureInfo.InvariantCulture);

        // A narrow column shows 161135751234 as 1.61136E+11, and a spreadsheet saves what it shows.
        const int DigitsKept = 6;
        var mantissa = cell.Split('E', 'e');
        if (mantissa.Length > 1 && id.Length > DigitsKept && mantissa[0].Count(char.IsAsciiDigit) is var kept
            && kept <= DigitsKept && kept < id.Length)
        {
            throw Field.Id.Fault(
                $"{Spelling.Quote(cell)} has lost its last digits; save the column as whole numbers or as text");
        }

        return id;
    }
}
