using System.Text.Json;
using Uncross.Market;

namespace Uncross.Bench.Tests;

public class BenchTests
{
    [Theory]
    [InlineData("rules")]
    [InlineData("close")]
    [InlineData("latency")]
    [InlineData("years")]
    [InlineData("crowd")]
    [InlineData("orders")]
    [InlineData("options")]
    [InlineData("start")]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task A_group_runs_checks_its_results_and_leaves_nothing_behind(string group)
    {
        using var scratch = new Scratch();

        var report = JsonElement.Parse(await scratch.UncrossAsync("bench", "--quick", "--only", group, "--json"));

        Assert.NotEmpty(report.GetProperty("figures").EnumerateArray());
        Assert.Empty(Directory.GetFileSystemEntries(scratch.PathOf("journals")));
    }

    [Fact]
    public async Task A_journal_with_other_events_than_the_untimed_run_fails_the_check()
    {
        using var scratch = new Scratch();
        var flow = new VenueWorkload(seed: 1);
        flow.WriteScenario(scratch.PathOf("flow.jsonl"), 500);
        await scratch.UncrossAsync("run", "flow.jsonl", "--db", "flow.db", "--until", "15:00");

        flow.Check(scratch.PathOf("flow.db"));
        flow.Next(symbol: 7);
        Assert.Throws<BenchFailedException>(() => flow.Check(scratch.PathOf("flow.db")));
    }

    [Fact]
    public void The_mixed_workload_has_its_mix_and_keeps_its_book()
    {
        var (workload, digest) = (new MixedWorkload(seed: 1), new EventDigest());
        var (market, filling, commands) = (MixedWorkload.NewMarket(digest), workload.Take(1000), workload.Take(50_000));

        Array.ForEach([.. filling, .. commands], command => market.Handle(MixedWorkload.Start, command, digest));

        Assert.Equal(workload.Digest.Value, digest.Value);
        Assert.InRange(market.Orders().Count, 800, 1200);
        var percents = commands.CountBy(
            command => command is EnterOrder order ? $"{order.Terms.Tif}" : $"{command.Type}")
            .Select(kind => (kind.Key, (kind.Value + 250) / 500));
        Assert.Equal([("Cancel", 40), ("Day", 45), ("Ioc", 5), ("Replace", 10)], percents.Order());
    }
}
