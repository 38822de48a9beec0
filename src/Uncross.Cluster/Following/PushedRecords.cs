using System.Threading.Channels;

namespace Uncross.Cluster;

/// <summary>What one symbol has pushed to one reader, and how far that reader has got.</summary>
/// <param name="shortcut">
/// While the reader is up to date, this is given each next record on the thread that brings it, and the reader is not
/// woken.
/// </param>
internal sealed class PushedRecords(StreamHead last, Action<JournalRecord>? shortcut)
{
    private const int RecordsHeld = 32;

    private readonly Lock _lock = new();
    private readonly Channel<Stored> _waiting = Channel.CreateBounded<Stored>(
        new BoundedChannelOptions(RecordsHeld) { FullMode = BoundedChannelFullMode.DropOldest });
    private bool _isUpToDate;

    /// <summary>The reader's last record. Its hash is empty until it is known.</summary>
    public StreamHead Last => last;

    public IAsyncEnumerable<Stored> ReadAllAsync(CancellationToken cancel) => _waiting.Reader.ReadAllAsync(cancel);

    /// <summary>The reader calls it when it has dealt with all that it has taken.</summary>
    public void NoteUpToDate()
    {
        lock (_lock)
        {
            _isUpToDate = shortcut is not null && _waiting.Reader.Count == 0;
        }
    }

    /// <param name="record">The record that is in <paramref name="stored"/>, if it is at hand.</param>
    public void Push(Stored stored, JournalRecord? record)
    {
        lock (_lock)
        {
            if (_isUpToDate && record?.Number == last.Number + 1 && record.Entry.PreviousHash == last.Hash)
            {
                last.Number = record.Number;
                last.Hash = record.Hash;
                shortcut!(record);
            }
            else if (!_isUpToDate || stored.Hash != last.Hash)
            {
                _isUpToDate = false;
                _waiting.Writer.TryWrite(stored);
            }
        }
    }
}
