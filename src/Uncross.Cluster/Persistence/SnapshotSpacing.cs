namespace Uncross.Cluster;

/// <summary>
/// Says when a snapshot is worth its bytes: often enough to bound a recovery, seldom enough to cost little beside the
/// records. Most are deleted once the next is saved. A few of a symbol's are kept, so that a question about the past
/// stays quick.
/// </summary>
internal sealed class SnapshotSpacing
{
    private const long MinBytes = 64 * 1024;
    private const long QuickToReplay = 4 * 1024 * 1024;

    // Reading a row takes about as long as folding this many bytes.
    private const long BytesPerRow = 256;

    // The records between two snapshots are worth this many of the snapshot.
    private const long SizeRatio = 16;

    private readonly Dictionary<long, long> _replacedOnceSaved = [];
    private long _sinceLast;
    private long _sinceKept;
    private long _lastSize;
    private long? _temporary;

    public bool IsDue
    {
        get
        {
            var worthItsSize = SizeRatio * _lastSize;
            var longestReplay = (2 * _lastSize) + QuickToReplay;
            return _sinceLast >= Math.Max(MinBytes, Math.Min(worthItsSize, longestReplay));
        }
    }

    public void Recorded(JournalRecord record)
    {
        _sinceLast += record.Bytes.Length + BytesPerRow;
        _sinceKept += record.Bytes.Length + BytesPerRow;
    }

    /// <summary>Notes in a symbol's snapshot whether it is to be kept, so that a later instance knows too.</summary>
    public Entry Mark(Entry snapshot)
    {
        var isKept = _sinceKept >= Math.Max(QuickToReplay, SizeRatio * _lastSize);
        snapshot.Commit?.WorkSinceKept = isKept ? 0 : _sinceKept;
        return snapshot;
    }

    public void Recovered(JournalRecord snapshot)
    {
        // None of the clock's is kept, because nobody asks how the clock stood last week.
        var isKept = snapshot.Entry.Commit is { WorkSinceKept: 0 };
        _temporary = isKept ? null : snapshot.Number;
        _sinceKept = snapshot.Entry.Commit?.WorkSinceKept ?? 0;
        _sinceLast = 0;
        _lastSize = snapshot.Bytes.Length;
    }

    public void Saving(JournalRecord snapshot)
    {
        if (_temporary is { } earlier)
        {
            _replacedOnceSaved[snapshot.Number] = earlier;
        }

        Recovered(snapshot);
    }

    /// <summary>The snapshot that may be deleted, now that this one is saved.</summary>
    public long? ReplacedBy(long saved) => _replacedOnceSaved.Remove(saved, out var earlier) ? earlier : null;
}
