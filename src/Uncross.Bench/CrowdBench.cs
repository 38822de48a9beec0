using System.Text;

namespace Uncross.Bench;

/// <summary>
/// A real node on SQLite with a crowd in a hundred symbols: its whole day, and the way back to its start.
/// </summary>
internal static class CrowdBench
{
    private const int Steps = 100;
    private const int Resets = 20;

    private static readonly Moment Start = new(MixedWorkload.Day.Date, TimeOfDay.At(6, 0));
    private static readonly TimeSpan Day = TimeSpan.FromHours(14);

    public static async Task RunAsync(BenchContext bench)
    {
        var count = bench.Size(100);
        var symbols = bench.PathOf("symbols.csv");
        var rows = Enumerable.Range(0, count).Select(number => $"S{number},{10 + (3 * number)},1");
        await File.WriteAllLinesAsync(symbols, ["symbol,previousClose,tier", .. rows], Encoding.ASCII, bench.Stop);
        string[] flags = ["--symbols", symbols, "--crowd", $"{bench.Seed}", "--clock", $"{Start.Date:O}T{Start.Time}"];

        var jump = await PlayAsync(bench, flags, steps: 1);
        var steps = await PlayAsync(bench, flags, Steps);
        BenchContext.Require(
            jump.Digest == steps.Digest && jump.Events == steps.Events,
            "A crowd's day gave other events in steps than in one jump.");
        bench.Report($"A crowd's day in {count} symbols, in one jump", "s", jump.Seconds);
        bench.Report("Its processor time", "s", jump.CpuSeconds);
        bench.Report($"The same day in {Steps} steps", "s", steps.Seconds);
        bench.Report("Its events", "events", jump.Events);

        using var node = new ServedNode(bench, ["--scratch", .. flags]);
        await node.ReadyAsync();
        var resets = await bench.RepeatAsync(Resets, () => BenchContext.SecondsAsync(node.ResetAsync));
        bench.Report(
            "A reset of those symbols, straight after another", "ms", resets.Select(seconds => seconds * 1000));
    }

    private static async Task<PlayedDay> PlayAsync(BenchContext bench, string[] flags, int steps)
    {
        var journal = bench.PathOf($"crowd-{steps}.db");
        using var node = new ServedNode(bench, ["--db", journal, .. flags]);
        await node.ReadyAsync();
        var cpuBefore = node.CpuTime;
        var seconds = await BenchContext.SecondsAsync(async () =>
        {
            for (var step = 1; step <= steps; step++)
            {
                await node.SetClockAsync(Start with { Time = Start.Time + (Day * step / steps) });
            }
        });
        var cpu = node.CpuTime - cpuBefore;

        using var database = JournalDatabase.Open(journal, JournalAccess.Read);
        var digest = new EventDigest();
        var events = 0L;
        foreach (var symbol in new JournalReader(database).Symbols())
        {
            symbol.ReadEvents(digest);
            events += digest.Events;
        }

        BenchContext.Require(digest.Trades > 0, "The crowd did not trade.");
        return new PlayedDay(seconds, cpu.TotalSeconds, events, digest.Value);
    }

    private sealed record PlayedDay(double Seconds, double CpuSeconds, long Events, long Digest);
}
