using System.Diagnostics;
using Input = Uncross.Market.Command;

namespace Uncross.Bench;

/// <summary>The rules alone, on one thread, with every event produced.</summary>
internal static class RulesBench
{
    private const int WarmUps = 2;
    private const int Passes = 5;

    public static void Run(BenchContext bench)
    {
        var small = Measure(bench, 1000);
        var large = Measure(bench, bench.Size(1_000_000));
        bench.Report("Rules: cost of a command, large book to small", "times", small / large);
        bench.Report("Memory: a resting order, with its id", "bytes", BytesPerOrder(bench));
    }

    /// <summary>
    /// One market goes on from pass to pass, so that only the first has its book to fill and its pools to grow.
    /// </summary>
    private static double Measure(BenchContext bench, int resting)
    {
        var workload = new MixedWorkload(bench.Seed, resting);
        var digest = new EventDigest();
        var market = MixedWorkload.NewMarket(digest);
        var count = bench.Size(250_000);
        Play(market, workload.Take(resting), digest);
        var passes = Enumerable.Range(0, WarmUps + Passes).Select(_ => workload.Take(count)).ToList();

        // The heap is compacted, or the cache misses of fetching scattered commands would be timed too.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        var timed = passes.ConvertAll(commands => Play(market, commands, digest))[WarmUps..];
        BenchContext.Require(
            digest.Value == workload.Digest.Value, "The timed rules gave other events than the untimed.");

        var rates = timed.Select(pass => count / pass.Seconds);
        var bytes = timed.Select(pass => (double)pass.Bytes / count);
        var rate = bench.Report($"Rules: mixed workload, {resting:N0} resting", "commands/s", rates);
        bench.Report($"Rules: allocated for a command, {resting:N0} resting", "bytes", bytes);
        return rate;
    }

    private static (double Seconds, long Bytes) Play(SymbolMarket market, Input[] commands, EventDigest digest)
    {
        var time = market.Now.Time;
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        var began = Stopwatch.GetTimestamp();
        foreach (var command in commands)
        {
            time = new TimeOfDay(time.Nanoseconds + 1);
            market.Handle(time, command, digest);
        }

        return (Stopwatch.GetElapsedTime(began).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }

    private static double BytesPerOrder(BenchContext bench)
    {
        var orders = bench.Size(1_000_000);
        var digest = new EventDigest();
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
