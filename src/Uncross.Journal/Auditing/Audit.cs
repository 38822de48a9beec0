using System.Security.Cryptography;

namespace Uncross.Journal;

/// <summary>The first thing wrong with one stream.</summary>
/// <param name="Seq">For a symbol, its first event that cannot be trusted.</param>
public sealed record Finding(string Stream, long? Seq, string Fault)
{
    public override string ToString()
    {
        var place = Seq is null ? "" : $", seq {Seq}";
        return $"{Streams.Describe(Stream)}{place}: {Fault}";
    }
}

/// <param name="Digest">
/// A hash over every record, except the takeovers at the end of a stream. It means nothing if there are findings.
/// </param>
public sealed record AuditReport(
    IReadOnlyList<string> Symbols,
    long Records,
    long Commands,
    long Events,
    string Digest,
    IReadOnlyList<Finding> Findings);

/// <summary>Checks a journal as it stood at one instant. It only reads, so a node may go on writing.</summary>
public static class Audit
{
    /// <param name="progress">Told the records checked so far and their total, from any thread.</param>
    public static AuditReport Run(JournalReader reader, Action<long, long>? progress = null)
    {
        var withSnapshots = reader.StreamsWithSnapshots().ToHashSet();
        var lengths = reader.Lengths().ToDictionary();
        var done = 0L;
        var total = lengths.Values.Sum();

        StreamAudit Check(string stream, IEnumerable<StreamHead> promised)
        {
            var audit = new StreamAudit(reader, stream, promised);
            audit.Run(
                lengths.GetValueOrDefault(stream),
                withSnapshots.Contains(stream),
                () => progress?.Invoke(Interlocked.Increment(ref done), total));
            return audit;
        }

        // The clock's records say which symbols there must be, and how far each had got.
        var clock = Check(Streams.Clock, lengths.Count > 0 ? [new StreamHead { Number = 1 }] : []);
        var promises = clock.Promises.ToLookup(head => head.Stream);
        var symbols = lengths.Keys
            .Union(promises.Select(promise => promise.Key))
            .Union(withSnapshots)
            .Where(stream => stream != Streams.Clock)
            .Order(StringComparer.Ordinal)
            .ToArray();
        var audits = new StreamAudit[symbols.Length];
        Parallel.For(
            0,
            symbols.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            i => audits[i] = Check(symbols[i], promises[symbols[i]]));

        StreamAudit[] all = [.. audits, clock];
        return new AuditReport(
            [.. symbols.Select(Streams.Describe)],
            total,
            all.Sum(audit => audit.Commands),
            all.Sum(audit => audit.Events),
            DigestOf(all),
            [.. all.Select(audit => audit.Finding).OfType<Finding>()]);
    }

    // A stream's last hash covers its name, its length and every record before it.
    private static string DigestOf(IEnumerable<StreamAudit> audits)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var hash in audits.Select(audit => audit.Hash))
        {
            digest.AppendData(hash.Span);
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }
}
