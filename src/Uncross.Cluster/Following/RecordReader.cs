namespace Uncross.Cluster;

/// <summary>
/// One reader's way through every symbol's records. It holds the newest few in memory, and of the rest only how far
/// each symbol has got, so a reader that falls behind costs no memory and reads from the journal instead.
/// </summary>
public sealed class RecordReader(
    JournalReader journal,
    IReadOnlyDictionary<Symbol, long> lengths,
    Action wake,
    Action<RecordReader> leave) : IDisposable
{
    private const long MaxHeldBytes = 4 * 1024 * 1024;

    private readonly Lock _lock = new();
    private Dictionary<Symbol, long> _stored = new(lengths);
    private List<(Symbol Symbol, JournalRecord Record)> _held = [];
    private long _heldBytes;
    private JournalException? _failure;

    internal void Add(Symbol symbol, JournalRecord record)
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
                _stored[symbol] = record.Number;
            }
        }

        wake();
    }

    /// <summary>Makes every later read throw.</summary>
    internal void Fail(JournalException failure)
    {
        lock (_lock)
        {
            _failure = failure;
        }

        wake();
    }

    /// <summary>
    /// Makes the next read go to the journal's present end, even if this node has not heard of it all.
    /// </summary>
    public void CatchUp()
    {
        var symbols = journal.Symbols();
        lock (_lock)
        {
            foreach (var symbol in symbols)
            {
                _stored[symbol.Symbol] = Math.Max(symbol.Length, _stored.GetValueOrDefault(symbol.Symbol));
            }
        }
    }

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

            var held = _held.Select(item => new NewRecord(item.Symbol, item.Record.Number, item.Record));
            var news = held.Concat(_stored.Select(item => new NewRecord(item.Key, item.Value, null)));
            _held = [];
            _stored = [];
            _heldBytes = 0;
            return Read(news, lastRead);
        }
    }

    public void Dispose() => leave(this);

    private IEnumerable<(Symbol, JournalRecord)> Read(IEnumerable<NewRecord> news, Func<Symbol, long> lastRead)
    {
        foreach (var (symbol, number, held) in news)
        {
            var lastFromJournal = held is null ? number : number - 1;
            foreach (var record in journal.Records(Streams.Of(symbol), lastRead(symbol) + 1, lastFromJournal))
            {
                yield return (symbol, record);
            }

            if (held is not null && number > lastRead(symbol))
            {
                yield return (symbol, held);
            }
        }
    }

    /// <param name="Held">Null if the record must be read from the journal.</param>
    private readonly record struct NewRecord(Symbol Symbol, long Number, JournalRecord? Held);
}
