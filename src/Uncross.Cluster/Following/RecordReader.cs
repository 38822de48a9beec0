namespace Uncross.Cluster;

/// <summary>
/// One reader's way through the records of many symbols. It holds the newest few in memory. Of the rest it keeps only
/// how far each symbol has got, so a reader that falls behind costs no memory, and reads from the journal instead.
/// </summary>
public sealed class RecordReader : IRecordListener, IDisposable
{
    private const long MaxHeldBytes = 4 * 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly IRecordSource _source;
    private readonly Action _wake;
    private readonly Action<RecordReader> _leave;
    private Dictionary<Symbol, long> _inJournalUpTo = [];
    private List<(Symbol Symbol, JournalRecord Record)> _held = [];
    private long _heldBytes;
    private JournalException? _failure;

    internal RecordReader(IRecordSource source, Action wake, Action<RecordReader> leave)
    {
        _source = source;
        _wake = wake;
        _leave = leave;
    }

    /// <summary>
    /// Makes the next read go to the journal's present end, even if this node has not heard of it all.
    /// </summary>
    public void CatchUp() => ReadUpTo(_source.LastRecords());

    /// <summary>All that has been stored up to this call, each symbol's records in order.</summary>
    /// <param name="lastRead">The number of the last record of a symbol that the caller has dealt with.</param>
    public IEnumerable<(Symbol Symbol, JournalRecord Record)> Unread(Func<Symbol, long> lastRead)
    {
        lock (_lock)
        {
            if (_failure is not null)
            {
                throw _failure;
            }

            var unread = Read(_inJournalUpTo, _held, lastRead);
            _inJournalUpTo = [];
            _held = [];
            _heldBytes = 0;
            return unread;
        }
    }

    public void Dispose() => _leave(this);

    void IRecordListener.Add(Symbol symbol, JournalRecord record)
    {
        lock (_lock)
        {
            _heldBytes += record.Bytes.Length;
            if (_heldBytes <= MaxHeldBytes)
            {
                _held.Add((symbol, record));
            }
            else
            {
                NoteInJournal(symbol, record.Number);
            }
        }

        _wake();
    }

    void IRecordListener.Fail(JournalException failure)
    {
        lock (_lock)
        {
            _failure = failure;
        }

        _wake();
    }

    internal void ReadUpTo(Dictionary<Symbol, long> lastRecords)
    {
        lock (_lock)
        {
            foreach (var (symbol, number) in lastRecords)
            {
                NoteInJournal(symbol, number);
            }
        }
    }

    private void NoteInJournal(Symbol symbol, long number) =>
        _inJournalUpTo[symbol] = Math.Max(number, _inJournalUpTo.GetValueOrDefault(symbol));

    // The journal goes first. The feed leaves no gaps, so a held record either is among those or is the next.
    private IEnumerable<(Symbol, JournalRecord)> Read(
        Dictionary<Symbol, long> inJournalUpTo,
        List<(Symbol Symbol, JournalRecord Record)> held,
        Func<Symbol, long> lastRead)
    {
        foreach (var (symbol, last) in inJournalUpTo)
        {
            foreach (var record in _source.Records(symbol, lastRead(symbol) + 1, last))
            {
                yield return (symbol, record);
            }
        }

        foreach (var (symbol, record) in held)
        {
            if (record.Number > lastRead(symbol))
            {
                yield return (symbol, record);
            }
        }
    }
}
