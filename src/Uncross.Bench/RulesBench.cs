using System.Diagnostics;
using Input = Uncross.Market.Command;

namespace Uncross.Bench;

/// <summary>The rules alone, on one thread, with every event produced.</summary>
public static class RulesBench
{
    private const int WarmUps = 2;
    private const int Passes = 5;

    public static void Run(BenchRun bench)
    {
        var small = Measure(bench, 1000);
        var large = Measure(bench, bench.Size(1_000_000));
        bench.Report("Rules: cost of a command, large book to small", "times", small / large);
        bench.Report("Memory: a resting order, with its id", "bytes", BytesPerOrder(bench));
    }

    /// <summary>One market goes on from pass to pass, so that only the first has its book to fill and its pools to grow.</summary>
    private static double Measure(BenchRun bench, int resting)
    {
        var (workload, digest) = (new MixedWorkload(bench.Seed, resting), new EventDigest());
        var market = MixedWorkload.NewMarket(digest);
        var count = bench.Size(250_000);
        Play(market, workload.Take(resting), digest);
        var passes = Enumerable.Range(0, WarmUps + Passes).Select(_ => workload.Take(count)).ToList();

        // Compacted, or fetching commands from among the garbage of making them would be timed too.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        var timed = passes.ConvertAll(commands => Play(market, commands, digest))[WarmUps..];
        BenchRun.Require(digest.Value == workload.Digest.Value, "The timed rules gave other events than the untimed.");

        var rate = bench.Report($"Rules: mixed workload, {resting:N0} resting", "commands/s", timed.Select(pass => count / pass.Seconds));
        bench.Report($"Rules: allocated for a command, {resting:N0} resting", "bytes", timed.Select(pass => (double)pass.Bytes / count));
        return rate;
    }

    private static (double Seconds, long Bytes) Play(SymbolMarket market, Input[] commands, EventDigest digest)
    {
        var (time, allocated, began) = (market.Now.Time, GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
        foreach (var command in commands)
        {
            market.Handle(time = new TimeOfDay(time.Nanoseconds + 1), command, digest);
        }

        return (Stopwatch.GetElapsedTime(began).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }

    private static double BytesPerOrder(BenchRun bench)
    {
        var (orders, digest) = (bench.Size(1_000_000), new EventDigest());
        var market = MixedWorkload.NewMarket(digest);
        var before = GC.GetTotalMemory(forceFullCollection: true);
        for (var number = 0; number < orders; number++)
        {
            var terms = new OrderTerms(Side.Buy, 100) { Limit = Price.Of(99 - (number % 100 * 0.01m)) };
            market.Handle(MixedWorkload.Start, new EnterOrder(new OrderKey("FIRM1", $"{number}"), terms), digest);
        }

        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(market);
        return (double)(after - before) / orders;
    }
}
