namespace Uncross.Bench;

/// <summary>The groups of benchmarks, in the order in which a whole run takes them.</summary>
public enum BenchGroup : byte
{
    Rules,
    Run,
    Latency,
    Close,
    Cluster,
    Failover,
    Years,
    Crowd,
    Orders,
    Options,
    Start,
}

/// <summary>One measured quantity, summed up over its runs.</summary>
public sealed record Figure(string Name, string Unit, double Median, double Least, double Most, int Runs);

/// <summary>A benchmark gave a wrong result or could not run, so it has no figure.</summary>
public sealed class BenchFailedException(string message) : Exception(message);

/// <summary>Runs groups of benchmarks and collects their figures. Disposing it deletes their files.</summary>
/// <param name="parentFolder">
/// It must be on a real disk. A temporary folder may be in memory, where a commit costs nothing.
/// </param>
/// <param name="isQuick">Does a fiftieth of the work, once.</param>
public sealed class BenchSuite(string parentFolder, int seed, bool isQuick, CancellationToken stop) : IDisposable
{
    private readonly BenchContext _bench = new(parentFolder, seed, isQuick, stop);

    public IReadOnlyList<Figure> Figures => _bench.Figures;

    public static bool NeedsPostgres(BenchGroup group) => group is BenchGroup.Cluster or BenchGroup.Failover;

    /// <param name="postgres">The URL of a server, which must be given if the group needs one.</param>
    /// <exception cref="BenchFailedException">A benchmark gave a wrong result or could not run.</exception>
    public Task RunAsync(BenchGroup group, string? postgres) => group switch
    {
        BenchGroup.Rules => Task.Run(() => RulesBench.Run(_bench)),
        BenchGroup.Run => RunBench.RunAsync(_bench),
        BenchGroup.Latency => LatencyBench.RunAsync(_bench),
        BenchGroup.Close => CloseBench.RunAsync(_bench),
        BenchGroup.Cluster => ClusterBench.RunAsync(_bench, postgres!),
        BenchGroup.Failover => FailoverBench.RunAsync(_bench, postgres!),
        BenchGroup.Crowd => CrowdBench.RunAsync(_bench),
        BenchGroup.Orders => SingleOrderBench.RunAsync(_bench),
        BenchGroup.Options => OptionsBench.RunAsync(_bench),
        BenchGroup.Start => StartBench.RunAsync(_bench),
        _ => YearsBench.RunAsync(_bench),
    };

    public void Dispose() => _bench.Dispose();
}
