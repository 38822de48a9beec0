namespace Uncross.Bench;

/// <summary>What a journal's age costs: the same trading day, again and again, on one node and SQLite.</summary>
internal static class YearsBench
{
    private const int Symbols = 10;
    private const int CommandsEach = 2000;
    private const int Megabyte = 1024 * 1024;

    public static async Task RunAsync(BenchContext bench)
    {
        var journal = bench.PathOf("years.db");
        var flow = new VenueWorkload(bench.Seed);
        var commands = Enumerable.Range(0, Symbols * CommandsEach).Select(number => flow.Next(number % Symbols));
        var day = commands.Chunk(1000).Select(ScenarioWriter.ToJsonArray).ToList();
        var dates = new List<DateOnly> { MixedWorkload.Day.Date };
        foreach (var days in new[] { Math.Max(1, bench.Size(25)), bench.Size(250) })
        {
            await TradeUntilAsync(bench, journal, day, dates, days);
            await MeasureAsync(bench, journal, dates[..days]);
        }
    }

    private static async Task TradeUntilAsync(
        BenchContext bench, string journal, List<byte[]> day, List<DateOnly> dates, int days)
    {
        using var node = new ServedNode(bench, journal);
        await node.ReadyAsync();
        if (dates.Count == 1)
        {
            await node.ListAsync(VenueWorkload.Symbols[..Symbols]);
        }

        while (dates.Count <= days)
        {
            foreach (var commands in day)
            {
                await node.SubmitAsync(commands);
            }

            dates.Add(TradingCalendar.Standard.NextTradingDay(dates[^1]));
            await node.SetClockAsync(new Moment(dates[^1], MixedWorkload.Start));
        }
    }

    private static async Task MeasureAsync(BenchContext bench, string journal, List<DateOnly> dates)
    {
        var after = $"After {dates.Count} days";
        var starts = await bench.RepeatAsync(5, async () =>
        {
            using var node = new ServedNode(bench, journal);
            var start = await BenchContext.SecondsAsync(node.ReadyAsync);
            var recovery = await BenchContext.SecondsAsync(node.CatchUpAsync);
            return (Seconds: start + recovery, node.PeakBytes);
        });
        bench.Report($"{after}: a restart", "s", starts.Select(start => start.Seconds));
        bench.Report($"{after}: its peak memory", "MB", starts.Select(start => (double)start.PeakBytes / Megabyte));

        var random = new Random(bench.Seed);
        var symbol = VenueWorkload.Symbols[0];
        var books = await bench.RepeatAsync(9, () =>
        {
            var date = $"{dates[random.Next(dates.Count)]:O}";
            return ChildProcess.RunAsync(bench, "book", symbol.Name, "--at", "12:00", "--date", date, "--db", journal);
        });
        bench.Report($"{after}: book --at, on a day at random", "s", books.Select(book => book.Seconds));

        using var database = JournalDatabase.Open(journal, JournalAccess.Read);
        var reader = new JournalReader(database);
        bench.Report($"{after}: a symbol's snapshots", "", reader.SnapshotNumbers(Streams.Of(symbol)).Count);
        bench.Report($"{after}: the clock's records", "", reader.Length(Streams.Clock));
    }
}
