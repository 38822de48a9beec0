namespace Uncross.Cluster;

/// <summary>
/// Says when a snapshot is worth its bytes: often enough to bound a recovery, seldom enough to cost little beside the records.
/// </summary>
internal sealed class SnapshotSpacing
{
    private const long LeastBytes = 64 * 1024;
    private const long QuickToReplay = 4 * 1024 * 1024;

    // Reading a row takes about as long as folding this many bytes.
    private const long BytesPerRow = 256;

    private long _since;
    private long _lastSize;

    public bool IsDue => _since >= Math.Max(LeastBytes, Math.Min(16 * _lastSize, (2 * _lastSize) + QuickToReplay));

    public void Recorded(JournalRecord record) => _since += record.Bytes.Length + BytesPerRow;

    public void Taken(JournalRecord snapshot) => (_since, _lastSize) = (0, snapshot.Bytes.Length);
}
