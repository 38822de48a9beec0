namespace Uncross.Web;

/// <summary>
/// Keeps one <see cref="DayDigest"/> for all of a node's activity streams. It reads only when a stream asks, so it
/// costs next to nothing while no console is open. It is thread-safe.
/// </summary>
internal sealed class VenueActivity(Venue venue, AllSymbolsFeed feed, CancellationToken stopping) : IDisposable
{
    // Reading this many records costs less than searching them for the start of the day.
    private const int FewRecords = 32;

    private readonly Lock _lock = new();
    private readonly Dictionary<Symbol, long> _lastRead = [];
    private DayDigest _digest = new(DateOnly.MinValue);
    private RecordReader? _reader;
    private Task _reading = Task.CompletedTask;
    private volatile bool _hasUnread = true;
    private Symbol _beingRead;

    /// <summary>Starts to read what is new, unless that is under way.</summary>
    /// <returns>The reading, which fails with a <see cref="JournalException"/> if the journal does.</returns>
    public Task CatchUpAsync()
    {
        lock (_lock)
        {
            if (_reading.IsCompleted && _hasUnread)
            {
                _hasUnread = false;

                // Reading the journal blocks, so it gets a thread of its own and leaves the pool to trading.
                _reading = Task.Factory.StartNew(
                    ReadOrForget, stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }

            return _reading;
        }
    }

    /// <summary>
    /// The number of the symbol's last record that has been read, so it changes when the symbol does.
    /// </summary>
    public long VersionOf(Symbol symbol)
    {
        lock (_lock)
        {
            return _lastRead.GetValueOrDefault(symbol);
        }
    }

    public T Ask<T>(Func<DayDigest, T> ask)
    {
        lock (_lock)
        {
            return ask(_digest);
        }
    }

    public void Dispose() => _reader?.Dispose();

    private void ReadOrForget()
    {
        try
        {
            Read(_reader ?? Start());
        }
        catch (Exception error) when (error is JournalException or VenueException)
        {
            // The database may have lost records that the digest holds, so the next reading starts again.
            _reader?.Dispose();
            _reader = null;
            _hasUnread = true;
            throw;
        }
    }

    private RecordReader Start()
    {
        var today = venue.Clock.Now.Date;
        var beforeToday = venue.Journal.Symbols()
            .Where(journal => journal.Length > FewRecords)
            .ToDictionary(journal => journal.Symbol, journal => RecordsBefore(today, journal));
        lock (_lock)
        {
            _digest = new DayDigest(today);
            _lastRead.Clear();
            foreach (var (symbol, count) in beforeToday)
            {
                _lastRead.Add(symbol, count);
            }
        }

        _reader = feed.Follow(() => _hasUnread = true);
        return _reader;
    }

    private static long RecordsBefore(DateOnly day, SymbolJournal journal)
    {
        try
        {
            return journal.RecordBeyond(Moment.EndOf(day.AddDays(-1))) - 1;
        }
        catch (JournalDamagedException)
        {
            return journal.Length;
        }
    }

    private void Read(RecordReader reader)
    {
        try
        {
            foreach (var (symbol, record) in reader.Unread(StartOn))
            {
                stopping.ThrowIfCancellationRequested();
                lock (_lock)
                {
                    _digest.Read(symbol, record);
                    _lastRead[symbol] = record.Number;
                }
            }
        }
        catch (JournalDamagedException)
        {
            // The symbol's own actor reports the damage. The other symbols are still worth showing.
            var length = venue.Journal.Of(_beingRead).Length;
            lock (_lock)
            {
                _lastRead[_beingRead] = length;
            }

            reader.CatchUp();
            _hasUnread = true;
        }
    }

    private long StartOn(Symbol symbol)
    {
        _beingRead = symbol;
        return VersionOf(symbol);
    }
}
