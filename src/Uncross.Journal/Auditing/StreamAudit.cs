using Google.Protobuf;

namespace Uncross.Journal;

/// <summary>Checks one stream's chain and snapshots, and has a symbol's commits decided again.</summary>
/// <param name="promised">
/// Records that the clock says this stream has. An empty hash promises only that there is one.
/// </param>
internal sealed class StreamAudit(JournalReader reader, string stream, IEnumerable<StreamHead> promised)
{
    private readonly Chain _chain = new(stream);
    private readonly ILookup<long, ByteString> _promised = promised.ToLookup(head => head.Number, head => head.Hash);
    private Rerun? _rerun = Streams.SymbolOf(stream) is { } symbol ? new Rerun(symbol) : null;

    public Finding? Finding { get; private set; }

    public long Commands { get; private set; }

    public long Events { get; private set; }

    /// <summary>The hash of the last record that is no takeover, so that a restart alone changes no digest.</summary>
    public ByteString Hash { get; private set; } = ByteString.Empty;

    /// <summary>What this stream, if it is the clock's, says of the others.</summary>
    public List<StreamHead> Promises { get; } = [];

    public void Run(long length, bool hasSnapshots, Action onRecord)
    {
        try
        {
            if (_rerun is null && stream != Streams.Clock)
            {
                Finding = new Finding(stream, null, "is neither a symbol nor the clock");
                return;
            }

            var snapshots = hasSnapshots ? reader.SnapshotNumbers(stream) : [];
            Finding = FirstFault(length, [.. snapshots], onRecord);
        }
        catch (JournalException error)
        {
            Finding = Found((error as JournalDamagedException)?.Finding ?? error.Message);
        }

        // The market is released, so that an audit of ten thousand symbols does not hold all their books at once.
        Commands = _rerun?.Commands ?? 0;
        _rerun = null;
    }

    private Finding? FirstFault(long length, SortedSet<long> snapshots, Action onRecord)
    {
        foreach (var record in reader.Records(stream, 1, length))
        {
            _chain.Follow(record);
            if (!record.IsTakeover)
            {
                Hash = record.Hash;
            }

            var finding = Check(record);
            if (finding is null && snapshots.Contains(record.Number))
            {
                finding = CheckSnapshot(record);
            }

            if (finding is not null)
            {
                return finding;
            }

            onRecord();
        }

        // A snapshot may be of a record written since the audit began, but not of one that is not there.
        var isCutOff = _promised.Any(promise => promise.Key > length)
            || (snapshots.Max > length && snapshots.Max > reader.Length(stream));
        return isCutOff ? Found($"record {length + 1} is missing: the end has been cut off") : null;
    }

    private Finding? Check(JournalRecord record)
    {
        if (_promised[record.Number].Any(hash => !hash.IsEmpty && hash != record.Hash))
        {
            return Found($"record {record.Number} has not the hash that the clock noted: the chain has been rewritten");
        }

        if (_rerun is null)
        {
            var change = record.Entry.Clock
                ?? throw new JournalDamagedException(stream, record.Number, "is not the clock's");
            Promises.AddRange(change.Heads);
            foreach (var listed in change.Listed)
            {
                Promises.Add(new StreamHead { Stream = Streams.Of(listed.Symbol), Number = 1 });
            }

            return null;
        }

        if (_rerun.FirstDifference(record.Commit) is { } first)
        {
            return new Finding(stream, first.Seq, $"in record {record.Number}, {first.Difference}");
        }

        Events = record.Commit.LastSeq;
        return null;
    }

    private Finding? CheckSnapshot(JournalRecord record)
    {
        if (reader.Snapshot(stream, record.Number) is not { } snapshot)
        {
            return null;
        }

        var isRight = snapshot.Entry.PreviousHash == record.Hash && (_rerun is null || _rerun.Agrees(snapshot.Commit));
        return isRight
            ? null
            : Found($"the snapshot after record {record.Number} is not the state that the records lead to");
    }

    private Finding Found(string fault) => new(stream, _rerun is null ? null : Events + 1, fault);
}
