using System.Diagnostics;

namespace Uncross.Bench;

/// <summary>What the benchmarks share: their sizes, a folder, and the figures so far.</summary>
internal sealed class BenchContext(string parentFolder, int seed, bool isQuick, CancellationToken stop) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateDirectory(
        Path.Combine(parentFolder, $"bench-{Environment.ProcessId}"));
    private readonly List<Figure> _figures = [];

    public int Seed => seed;

    public CancellationToken Stop => stop;

    public IReadOnlyList<Figure> Figures => _figures;

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var began = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }

    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BenchFailedException(otherwise);
        }
    }

    public int Size(int full) => isQuick ? full / 50 : full;

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public async Task<T[]> RepeatAsync<T>(int times, Func<Task<T>> run)
    {
        var results = new T[isQuick ? 1 : times];
        for (var i = 0; i < results.Length; i++)
        {
            stop.ThrowIfCancellationRequested();
            results[i] = await run();
        }

        return results;
    }

    /// <returns>The median.</returns>
    public double Report(string name, string unit, params IEnumerable<double> samples)
    {
        var sorted = samples.Order().ToArray();
        _figures.Add(new Figure(name, unit, sorted[sorted.Length / 2], sorted[0], sorted[^1], sorted.Length));
        return _figures[^1].Median;
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
