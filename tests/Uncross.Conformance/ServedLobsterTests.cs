using System.Text.Json;
using Uncross.Journal;
using Xunit.Abstractions;

namespace Uncross.Conformance;

/// <summary>
/// An hour of Nasdaq's order flow in AAPL, as a market to trade against and as the measure of a crowd.
/// </summary>
public sealed class ServedLobsterTests(ITestOutputHelper output) : IDisposable
{
    private static readonly string Hour = PublicData.PathOf("lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv");
    private static readonly string[] Play = ["--play", Hour, "--format", "lobster", "--speed", "0"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task In_random_steps_with_a_kill_between_two_it_gives_the_events_of_a_run()
    {
        var random = new Random(15);
        var steps = Enumerable.Range(0, 40)
            .Select(_ => TimeOfDay.At(9, 30, 1) + TimeSpan.FromSeconds(3600 * random.NextDouble()))
            .Order()
            .Append(TimeOfDay.LastInstant);

        foreach (var some in steps.Chunk(21))
        {
            using var venue = await Served.StartAsync(_scratch, ["--db", "served.db", .. Play]);
            foreach (var step in some)
            {
                await venue.MoveAsync(step);
            }
        }

        var run = await _scratch.UncrossAsync("run", Hour, "--format", "lobster", "--db", "run.db", "--events", "-");
        Assert.Equal(run, await _scratch.UncrossAsync("events", "--db", "served.db"));
        await _scratch.UncrossAsync("audit", "--db", "served.db");
    }

    [Fact]
    public async Task A_FIX_order_that_joins_the_best_bid_is_filled_by_the_recorded_flow()
    {
        using var venue = await Served.StartAsync(_scratch, ["--scratch", "--clock", "2012-06-21T09:45:00", .. Play]);
        var bid =
            (await venue.Http.SendAsync("/v1/symbols/AAPL/book")).Json.GetProperty("bids")[0].GetProperty("price");
        using var fix = new FixClient("FIRM1");
        fix.LogOn(venue.FixPort);
        fix.Send($"35=D|11=join|21=1|55=AAPL|54=1|38=100|40=2|44={bid}|60={FixWire.Time()}");
        Assert.Equal("0", fix.Next()?[150]);

        await venue.MoveAsync("10:30");

        while (fix.Next() is { } report && report[150] != "2")
        {
            Assert.Equal("1", report[150]);
        }

        Assert.Equal(("100", $"{bid}"), (fix.Reports[^1][14], fix.Reports[^1][31]));
        var fills = (await venue.EventsAsync("AAPL", "type=trade&member=FIRM1")).Split('\n')[..^1];
        Assert.Equal(
            ["HOUSE"], fills.Select(fill => $"{JsonElement.Parse(fill).GetProperty("sellMember")}").Distinct());
    }

    [Fact]
    public async Task The_orderbook_file_makes_every_execution_of_the_first_rows_the_same()
    {
        var summary = await _scratch.UncrossAsync(
            "run", PublicData.PathOf("lobster/AAPL_first672_message_50.csv"), "--format", "lobster", "--db", "j.db",
            "--orderbook", PublicData.PathOf("lobster/AAPL_first672_orderbook_50.csv"), "--tier", "1");

        var book = JsonElement.Parse(
            await _scratch.UncrossAsync("book", "AAPL", "--at", "10:00", "--db", "j.db", "--json"));
        var ours = book.GetProperty("asks").EnumerateArray().Zip(book.GetProperty("bids").EnumerateArray())
            .SelectMany(level => new[] { level.Item1, level.Item2 })
            .SelectMany(
                side => new[] { $"{side.GetProperty("price").GetDecimal() * 10_000:0}", $"{side.GetProperty("qty")}" });
        Assert.Equal(PublicData.Rows("lobster/AAPL_first672_orderbook_50.csv").Last().Take(80), ours.Take(80));
        Assert.Matches(@"\n(\d+) of \1 executions", summary);
    }

    /// <summary>It prints the table of docs/simulation.md.</summary>
    [Fact]
    public async Task The_crowd_is_like_the_real_hour()
    {
        _scratch.Write("aapl.jsonl", """
            {"type":"day","date":"2012-06-21"}
            {"type":"list","symbol":"AAPL","previousClose":585.74,"tier":1}
            """);
        _scratch.Write("busy.json", """{"activity":14}""");

        var real = await HourOfAsync("real.db", Hour, "--format", "lobster");
        var usual = await HourOfAsync("usual.db", "aapl.jsonl", "--crowd", "1");
        var busy = await HourOfAsync("busy.db", "aapl.jsonl", "--crowd", "1", "--crowd-settings", "busy.json");
        var both = await HourOfAsync("both.db", Hour, "--format", "lobster", "--crowd", "1");

        (string Name, Func<MarketQuality, double> Of, string Format)[] measures =
        [
            ("Spread", hour => hour.Spread, "0.0"), ("At best", hour => hour.AtBest, "N0"),
            ("In five levels", hour => hour.InFiveLevels, "N0"), ("Median order", hour => hour.MedianOrder, "N0"),
            ("Mean order", hour => hour.MeanOrder, "N0"), ("Mean trade", hour => hour.MeanTrade, "N0"),
            ("Cancelled", hour => hour.Cancelled, "P0"),
        ];
        foreach (var (name, of, format) in measures)
        {
            Print(name, of, format);
            Assert.All([usual, busy, both], hour => Assert.InRange(of(hour) / of(real), 1 / 3.0, 3));
        }

        Print("Orders", hour => hour.Orders, "N0");
        Print("Trades", hour => hour.Trades, "N0");
        Print("Sound", hour => hour.Sound, "P1");
        Print("Rejected", hour => hour.Rejected, "P3");
        Assert.All([usual, busy, both], hour => Assert.True(hour is { Sound: >= 0.98, Rejected: < 0.01 }));

        void Print(string name, Func<MarketQuality, double> of, string format) => output.WriteLine(
            string.Join(
                " | ",
                new[] { real, usual, busy, both }.Select(hour => of(hour).ToString(format, null)).Prepend(name)));
    }

    private async Task<MarketQuality> HourOfAsync(string db, params string[] arguments)
    {
        await _scratch.UncrossAsync(["run", "--db", db, "--until", "10:30", .. arguments]);
        using var database = JournalDatabase.Open(_scratch.PathOf(db), JournalAccess.Read);
        return MarketQuality.Of(new JournalReader(database).Symbols()[0], TimeOfDay.At(9, 30), TimeOfDay.At(10, 30));
    }
}
