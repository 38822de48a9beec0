using Prometheus;

namespace Uncross.Cluster;

/// <summary>
/// One node's Prometheus metrics. None is labelled by symbol, so their number does not grow with the listings.
/// </summary>
internal sealed class NodeMetrics
{
    private readonly Histogram _commitBytes;
    private readonly Histogram _commitSeconds;

    public NodeMetrics()
    {
        Factory = Metrics.WithCustomRegistry(Registry);
        Commands = Factory.CreateCounter(
            "uncross_commands_total", "Commands that came in through this node and were journaled.");
        Refusals = Factory.CreateCounter(
            "uncross_refusals_total",
            "Requests that were turned away or timed out.",
            new CounterConfiguration { LabelNames = ["cause"] });
        RuleFailures = Factory.CreateCounter("uncross_rule_failures_total", "Rules that threw.");
        LostRecords = Factory.CreateCounter(
            "uncross_lost_records_total", "Acknowledged records that the database has lost.");
        MissedRecordedOrders = Factory.CreateCounter(
            "uncross_recorded_orders_missed_total",
            "A played file's cancels and replaces that were passed over, because other orders had taken theirs.");
        Latency = Seconds(
            "uncross_command_latency_seconds", "From a request's arrival until its events are stored and back.");
        Recovery = Seconds("uncross_recovery_seconds", "The time that a symbol took to start from its journal.");
        _commitSeconds = Seconds("uncross_commit_seconds", "The time that a record took to be stored.");
        _commitBytes = Factory.CreateHistogram(
            "uncross_commit_size_bytes",
            "The size of a record.",
            new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(256, 4, 10) });
    }

    public CollectorRegistry Registry { get; } = Metrics.NewCustomRegistry();

    public IMetricFactory Factory { get; }

    public Counter Commands { get; }

    public Counter Refusals { get; }

    public Counter RuleFailures { get; }

    public Counter LostRecords { get; }

    public Counter MissedRecordedOrders { get; }

    public Histogram Latency { get; }

    public Histogram Recovery { get; }

    /// <summary>Adds a gauge that is read at each scrape.</summary>
    public void Watch(string name, string help, Func<double> read)
    {
        var gauge = Factory.CreateGauge(name, help);
        Registry.AddBeforeCollectCallback(() => gauge.Set(read()));
    }

    public void Committed(JournalRecord record, TimeSpan took)
    {
        _commitBytes.Observe(record.Bytes.Length);
        _commitSeconds.Observe(took.TotalSeconds);
    }

    private Histogram Seconds(string name, string help) =>
        Factory.CreateHistogram(
            name, help, new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(0.00025, 2, 18) });
}
