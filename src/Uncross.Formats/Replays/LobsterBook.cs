namespace Uncross.Formats;

/// <summary>The book from before a LOBSTER file's first message, which its orderbook file gives.</summary>
internal static class LobsterBook
{
    private const int CellsPerLevel = 4;

    // An empty level has this price, or its negative, and no shares.
    private const long NoPrice = 9_999_999_999;

    /// <summary>
    /// The shares at each side and price, best first. The file's first row is the book after that message.
    /// </summary>
    /// <exception cref="BadInputException">The file has an error, or is not that message file's.</exception>
    public static List<(Side Side, Price Price, int Qty)> Before(LobsterRow first, string path)
    {
        using var file = InputFile.Open(path);
        var lines = file.ReadLines();
        try
        {
            var levels = ReadFirstRow(lines);
            Undo(first, levels);
            return
            [
                .. levels.Where(level => level.Value > 0)
                    .Select(level => (level.Key.Side, level.Key.Price, level.Value)),
            ];
        }
        catch (BadLineException fault)
        {
            throw new BadInputException([new InputError(file.Name, lines.Number, fault.Field, fault.Message)]);
        }
    }

    private static OrderedDictionary<(Side Side, Price Price), int> ReadFirstRow(LineReader lines)
    {
        var rows = new NumberRows();
        string[]? cells = null;
        while (cells is null)
        {
            cells = lines.Read(out var line)
                ? rows.Cells(line)
                : throw new BadLineException(null, "the file has no rows");
        }

        var count = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        if (count % CellsPerLevel != 0)
        {
            throw new BadLineException(
                null,
                $"an orderbook row has {CellsPerLevel} columns for each level (ask price, ask size, bid price, "
                + $"bid size), and this has {count}");
        }

        var levels = new OrderedDictionary<(Side, Price), int>();
        for (var at = 0; at < count; at += 2)
        {
            var side = at % CellsPerLevel == 0 ? Side.Sell : Side.Buy;
            var qty = (int)rows.Whole(cells[at + 1], "size", 0, int.MaxValue);
            var price = rows.Whole(cells[at], "price", qty == 0 ? -NoPrice : 1, Price.Highest.Units);
            levels[(side, new Price(price))] = qty;
        }

        return levels;
    }

    private static void Undo(LobsterRow first, OrderedDictionary<(Side, Price), int> levels)
    {
        var level = (first.Side, first.Price);
        var shown = levels.GetValueOrDefault(level);
        if (first.Type == LobsterType.NewOrder)
        {
            levels[level] = shown >= first.Qty
                ? shown - first.Qty
                : throw new BadLineException(
                    null,
                    $"this row lacks the first message's order of {first.Qty} at {first.Price}, "
                    + "so the two files do not belong together");
        }
        else if (first.Type <= LobsterType.VisibleExecution)
        {
            levels[level] = (int)Math.Min((long)shown + first.Qty, int.MaxValue);
        }
    }
}
