namespace Uncross.Cli;

/// <summary>What the summary of a run says about replayed market data.</summary>
/// <param name="Ends">The moment of the file's last line.</param>
internal sealed record ReplaySummary(Moment Ends, VenueRules Rules, ReplayVolume Volume, bool ListsAll)
{
    private const int MostListed = 10;

    // A file of the whole day ends with the last message before the close.
    private static readonly TimeSpan NearClose = TimeSpan.FromMinutes(5);

    /// <summary>If it does not, our official close is only the file's last price.</summary>
    public bool ReachesClose
    {
        get
        {
            var isEarly = Rules.Calendar.KindOf(Ends.Date) == DayKind.EarlyClose;
            return Ends.Time >= Rules.Settings.Close - (isEarly ? Rules.Settings.EarlyCloseBy : default) - NearClose;
        }
    }

    public void Write(IReadOnlyList<SymbolTally> symbols, TextWriter output)
    {
        var end = ReachesClose ? "" : $" The file ends at {Ends.Time}, so there is no close.";
        output.WriteLine($"The open is the first trade.{end}");
        var traded = Volume.Visible + Volume.Hidden;
        if (Volume.Hidden > 0)
        {
            output.WriteLine(
                $"{Volume.Hidden:N0} of the file's {traded:N0} shares ({100.0 * Volume.Hidden / traded:0}%) traded "
                + "with hidden orders. They are played as prints, and are not in the volume above.");
        }

        var scores = symbols.Select(symbol => symbol.Score!).ToList();
        output.WriteLine(
            $"{scores.Sum(score => score.Same):N0} of {scores.Sum(score => score.Executions):N0} executions "
            + "had the same resting order, size and price as in the file.");
        WriteDifferences(symbols, output);
    }

    private static string[] CellsOf(Execution? execution) => execution is var (id, qty, price)
        ? [id, qty is null ? "-" : $"{qty:N0}", Words.PriceOrDash(price)]
        : ["none", "", ""];

    private void WriteDifferences(IReadOnlyList<SymbolTally> symbols, TextWriter output)
    {
        var different = symbols
            .SelectMany(symbol => symbol.Score!.Different.Select(execution => (symbol.Symbol, Execution: execution)))
            .OrderBy(found => found.Execution.Time)
            .ToList();
        if (different.Count == 0)
        {
            return;
        }

        var isCut = !ListsAll && different.Count > MostListed;
        output.WriteLine(
            isCut
                ? $"These are the first of the {different.Count:N0} that differed. --all lists them all.\n"
                : "These differed.\n");
        var table = new Table(
            "Time", "Symbol", "The file's order", ">Shares", ">Price", "Our order", ">Shares", ">Price");
        foreach (var (symbol, (time, inFile, ours)) in different.Take(isCut ? MostListed : different.Count))
        {
            table.Add([$"{time}", symbol.Name, .. CellsOf(inFile), .. CellsOf(ours)]);
        }

        table.WriteTo(output);
        output.WriteLine();
    }
}
