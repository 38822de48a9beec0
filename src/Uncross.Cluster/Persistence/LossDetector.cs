using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>
/// Remembers how far each actor that has stopped had been told its records were stored. If its next instance on this
/// node recovers less, the database has lost them, as it does in a failover to a standby that is behind.
/// </summary>
internal sealed class LossDetector(ILogger log, NodeMetrics metrics)
{
    private readonly ConcurrentDictionary<string, Acknowledged> _acknowledged = [];

    public void Remember(StreamHead head, long lastSeq) => _acknowledged[head.Stream] = new Acknowledged(head, lastSeq);

    public LossCheck CheckOf(string stream) => new(this, _acknowledged.GetValueOrDefault(stream));

    public void Forget(Acknowledged acknowledged) => _acknowledged.TryRemove(acknowledged.Head.Stream, out _);

    /// <param name="kept">The last record that is still there, and its last <c>seq</c>.</param>
    public void Report(Acknowledged acknowledged, (long Number, long Seq) kept)
    {
        var (head, lastSeq) = acknowledged;
        var events = lastSeq > kept.Seq ? $"its events {kept.Seq + 1} to {lastSeq}" : "no published event";
        metrics.LostRecords.Inc(head.Number - kept.Number);
        log.RecordsLost(kept.Number + 1, head.Number, Streams.Describe(head.Stream), events);
    }
}

internal sealed record Acknowledged(StreamHead Head, long LastSeq);

/// <summary>Holds one recovery against what the instance before had stored.</summary>
internal sealed class LossCheck(LossDetector losses, Acknowledged? acknowledged)
{
    private (long Number, long Seq) _kept;
    private bool _isLost = true;

    /// <param name="chain">It has just reached that record or snapshot.</param>
    public void Found(Chain chain, JournalRecord record)
    {
        if (acknowledged is not { Head: var head })
        {
            return;
        }

        if (chain.Length < head.Number)
        {
            _kept = (chain.Length, record.Entry.Commit?.LastSeq ?? 0);
        }
        else if (chain.Length == head.Number)
        {
            _isLost = chain.Hash != head.Hash;
        }
        else if (_kept.Number == 0)
        {
            // The recovery began at a later snapshot, so another owner has had the stream for a while.
            _isLost = false;
        }
    }

    public void Finish()
    {
        if (acknowledged is null)
        {
            return;
        }

        losses.Forget(acknowledged);
        if (_isLost)
        {
            losses.Report(acknowledged, _kept);
        }
    }
}
