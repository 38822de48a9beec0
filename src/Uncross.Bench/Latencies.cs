using System.Diagnostics;
using HdrHistogram;

namespace Uncross.Bench;

/// <summary>The times from requests to their answers.</summary>
internal sealed class Latencies
{
    // The sender sleeps between arrivals, and wakes up to this late. Any more is the venue's doing, and counts.
    private static readonly long Oversleep = Stopwatch.Frequency / 500;

    private readonly LongConcurrentHistogram _ticks = new(1, TimeStamp.Minutes(10), 3);

    /// <summary>
    /// Requests arrive at a fixed rate whether or not earlier ones have been answered, so a stall is not hidden.
    /// </summary>
    public static async Task<Latencies> OpenLoopAsync(double perSecond, int count, Func<Task> request)
    {
        var latencies = new Latencies();
        var answers = new Task[count];
        await Task.Factory.StartNew(
            SendAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.WhenAll(answers);
        return latencies;

        void SendAll()
        {
            var began = Stopwatch.GetTimestamp();
            for (var number = 0; number < count; number++)
            {
                var due = began + (long)(number * Stopwatch.Frequency / perSecond);
                while (Stopwatch.GetTimestamp() < due)
                {
                    Thread.Sleep(1);
                }

                answers[number] = TimeAsync(Math.Min(Stopwatch.GetTimestamp(), due + Oversleep));
            }
        }

        async Task TimeAsync(long from)
        {
            await request();
            latencies._ticks.RecordValue(Stopwatch.GetTimestamp() - from);
        }
    }

    /// <summary>The requests a second that these clients get answered, each waiting for its last.</summary>
    public static async Task<double> ClosedLoopAsync(int clients, int count, Func<Task> request)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = clients };
        var seconds = await BenchContext.SecondsAsync(
            () => Parallel.ForAsync(0, count, options, async (_, _) => await request()));
        return count / seconds;
    }

    /// <summary>Reports each turn's median. The tail is taken over all turns, since one has too few requests.</summary>
    /// <returns>The 99th percentile.</returns>
    public static double Report(BenchContext bench, string name, IReadOnlyList<Latencies> turns)
    {
        var all = new Latencies();
        foreach (var turn in turns)
        {
            all._ticks.Add(turn._ticks);
        }

        bench.Report($"{name}, median", "ms", turns.Select(turn => turn.Milliseconds(50)));
        bench.Report($"{name}, p99", "ms", all.Milliseconds(99));
        bench.Report($"{name}, p99.9", "ms", all.Milliseconds(99.9));
        return all.Milliseconds(99);
    }

    public double Milliseconds(double percentile) =>
        _ticks.GetValueAtPercentile(percentile) * 1000.0 / Stopwatch.Frequency;
}
