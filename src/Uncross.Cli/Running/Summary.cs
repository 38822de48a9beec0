using System.Globalization;

namespace Uncross.Cli;

/// <summary>What a run prints at its end. It is read from the journal, so it is the same after a resume.</summary>
internal sealed class Summary(IReadOnlyList<SymbolTally> symbols, ReplaySummary? replay)
{
    public static Summary Of(IReadOnlyList<SymbolJournal> symbols, ReplaySummary? replay)
    {
        var tallies = symbols
            .Select(journal => new SymbolTally(journal.Symbol, replay is null ? null : new ReplayScore()))
            .ToArray();
        Parallel.For(
            0,
            tallies.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            i => tallies[i].Read(symbols[i]));
        return new Summary(tallies, replay);
    }

    public void Print(long commands, Moment until, TimeSpan took)
    {
        using var output = new StreamWriter(Console.OpenStandardOutput());
        var days = symbols.SelectMany(symbol => symbol.Days).ToList();
        foreach (var day in days.GroupBy(day => day.Date).OrderBy(day => day.Key))
        {
            var isCut = day.Key == until.Date && until.Time < TimeOfDay.LastInstant;
            var cutOff = isCut ? $", until {until.Time}" : "";
            output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{day.Key:dddd yyyy-MM-dd}{cutOff}\n"));
            TableOf(day).WriteTo(output);
            output.WriteLine();
        }

        replay?.Write(symbols, output);
        var events = Words.Count(symbols.Sum(symbol => symbol.Events), "event");
        var trades = Words.Count(days.Sum(day => day.Trades), "trade");
        var rejections = Words.Count(days.Sum(day => day.Rejected), "rejection");
        output.WriteLine(
            $"{Words.Count(commands, "command")} in the file. {events} journaled, with {trades} and {rejections}, "
            + $"in {took.TotalSeconds:0.0} s.");
    }

    // A symbol's auctions go one under another.
    private Table TableOf(IEnumerable<DayTally> days)
    {
        var table = new Table(
            "Symbol", ">Open", ">Close", ">Last", ">Trades", ">Volume", "Auction", ">Shares", ">Price");
        foreach (var day in days)
        {
            var open = replay is null ? day.Open : day.First;
            var close = replay is { ReachesClose: false } ? null : day.Close;
            string[] figures =
            [
                day.Symbol.Name, Words.PriceOrDash(open), Words.PriceOrDash(close), Words.PriceOrDash(day.Last),
                $"{day.Trades:N0}", $"{day.Volume:N0}",
            ];
            var auctions = day.Auctions.Select(CellsOf);
            foreach (var (row, auction) in auctions.DefaultIfEmpty(["-", "", ""]).Index())
            {
                table.Add([.. figures.Select(figure => row == 0 ? figure : ""), .. auction]);
            }
        }

        return table;
    }

    private static string[] CellsOf(AuctionHeld auction) =>
        [Keywords<TradeKind>.NameOf(auction.Kind), $"{auction.Qty:N0}", Words.PriceOrDash(auction.Price)];
}
