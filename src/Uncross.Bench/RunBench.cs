namespace Uncross.Bench;

/// <summary>Whole processes on SQLite: <c>run</c>, <c>audit</c>, and a node's restart.</summary>
internal static class RunBench
{
    private const double Megabyte = 1024 * 1024;

    public static async Task RunAsync(BenchContext bench)
    {
        using (var sample = File.Create(bench.PathOf("sample.jsonl")))
        {
            SampleDay.CopyTo(sample);
        }

        var starts = await bench.RepeatAsync(
            3, () => ChildProcess.RunAsync(bench, "run", bench.PathOf("sample.jsonl"), "--db", NewJournalPath(bench)));
        bench.Report("run: the sample day", "s", starts.Select(run => run.Seconds));

        var small = await PlayAsync(bench, bench.Size(200_000), yardstick: null);
        var large = await PlayAsync(bench, bench.Size(2_000_000), await PythonSqlite.FindAsync(bench));
        bench.Report(
            "run: steady state, from the difference of the two",
            "commands/s",
            (large.Commands - small.Commands) / (large.Seconds - small.Seconds));
        bench.Report("run: peak memory, ten times the commands", "times", large.Peak / small.Peak);

        var audits = await bench.RepeatAsync(3, () => ChildProcess.RunAsync(bench, "audit", "--db", large.Journal));
        bench.Report("audit: whole process", "events/s", audits.Select(audit => large.Events / audit.Seconds));
        await RestartAsync(bench, small, "with snapshots");
        await RestartAsync(bench, large, "with snapshots");
        using (var database = JournalDatabase.Open(large.Journal, JournalAccess.WriteAlone))
        using (var connection = database.Connect())
        {
            connection.Execute("DELETE FROM snapshot");
        }

        var recoveries = await RestartAsync(bench, large, "with none");
        bench.Report(
            "Recovery of every symbol, with no snapshots",
            "events/s",
            recoveries.Select(seconds => large.Events / seconds));
    }

    private static async Task<Played> PlayAsync(BenchContext bench, int commands, PythonSqlite? yardstick)
    {
        var flow = new VenueWorkload(bench.Seed);
        var scenario = bench.PathOf("mixed.jsonl");
        var journal = "";
        flow.WriteScenario(scenario, commands);
        flow.EndDay();
        var pythonRates = new List<double>();
        var runs = await bench.RepeatAsync(3, async () =>
        {
            if (yardstick is not null)
            {
                pythonRates.Add(await yardstick.RowsPerSecondAsync(commands));
            }

            journal = NewJournalPath(bench);
            var run = await ChildProcess.RunAsync(bench, "run", scenario, "--db", journal);
            flow.Check(journal);
            return run;
        });
        var rate = bench.Report(
            $"run: {commands:N0} mixed commands, whole process",
            "commands/s",
            runs.Select(run => commands / run.Seconds));
        yardstick?.Report("run", runs.Select(run => commands / run.Seconds), pythonRates);
        var peak = bench.Report(
            $"run: {commands:N0} mixed commands, peak memory", "MB", runs.Select(run => run.PeakBytes / Megabyte));
        return new Played(commands, flow.Events, commands / rate, peak, journal);
    }

    /// <returns>The seconds from the node's being ready until every symbol had been recovered.</returns>
    private static async Task<IEnumerable<double>> RestartAsync(BenchContext bench, Played played, string how)
    {
        var restarts = await bench.RepeatAsync(3, async () =>
        {
            using var node = new ServedNode(bench, played.Journal);
            var start = await BenchContext.SecondsAsync(node.ReadyAsync);
            var recovery = await BenchContext.SecondsAsync(node.CatchUpAsync);
            return (Start: start, Recovery: recovery);
        });
        bench.Report(
            $"Restart after {played.Commands:N0} commands, {how}",
            "s",
            restarts.Select(took => took.Start + took.Recovery));
        return restarts.Select(took => took.Recovery);
    }

    private static string NewJournalPath(BenchContext bench) => bench.PathOf($"{Guid.NewGuid():N}.db");

    private sealed record Played(int Commands, long Events, double Seconds, double Peak, string Journal);
}
