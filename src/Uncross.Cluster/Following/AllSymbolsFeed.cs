namespace Uncross.Cluster;

/// <summary>
/// Follows every symbol once for a whole node, from the moment that it is first asked to. A member's reader is woken
/// only for the records that are about that member.
/// </summary>
public sealed class AllSymbolsFeed(Venue venue, CancellationToken stopping)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly List<IRecordListener> _ofEveryRecord = [];
    private readonly Dictionary<string, List<IRecordListener>> _ofMember = [];
    private readonly HashSet<Symbol> _followed = [];
    private Dictionary<Symbol, long>? _lengths;

    /// <summary>Reads every record. The reader's first read covers all those stored so far.</summary>
    /// <param name="wake">Called when the reader has more.</param>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public RecordReader Follow(Action wake)
    {
        lock (_lock)
        {
            Start();
            var reader = new RecordReader(new EveryRecord(venue.Journal), wake, gone => Remove(gone, null));
            reader.ReadUpTo(_lengths!);
            _ofEveryRecord.Add(reader);
            return reader;
        }
    }

    /// <summary>Reads the records that are about one member. The first read covers all those stored so far.</summary>
    /// <param name="wake">Called when the reader has more.</param>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public RecordReader Follow(string member, Action wake)
    {
        var source = new RecordsOfMember(venue.Journal.OfMember(member));
        var reader = new RecordReader(source, wake, gone => Remove(gone, member));

        // It listens before it asks the journal, so that no record can fall between the two.
        Add(reader, member);
        try
        {
            reader.CatchUp();
            return reader;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>Tells when a record about the member has been stored, for a reader that finds it by itself.</summary>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public RecordSignal Watch(string member)
    {
        var signal = new RecordSignal(gone => Remove(gone, member));
        Add(signal, member);
        return signal;
    }

    private void Add(IRecordListener listener, string member)
    {
        lock (_lock)
        {
            Start();
            _ofMember.TryAdd(member, []);
            _ofMember[member].Add(listener);
        }
    }

    private void Remove(IRecordListener listener, string? member)
    {
        lock (_lock)
        {
            var listeners = member is null ? _ofEveryRecord : _ofMember.GetValueOrDefault(member);
            listeners?.Remove(listener);
            if (member is not null && listeners is [])
            {
                _ofMember.Remove(member);
            }
        }
    }

    private void Start()
    {
        if (_lengths is null)
        {
            _lengths = new EveryRecord(venue.Journal).LastRecords();
            venue.Feeds.Stirred += FollowOnce;
            _ = Task.Run(FollowListingsAsync, stopping);
        }
    }

    private async Task FollowListingsAsync()
    {
        await foreach (var symbol in venue.Listings.FollowAsync(stopping))
        {
            // Following a retired series would start it, so that waits until something else does.
            if (!venue.Live.IsRetired(symbol))
            {
                FollowOnce(symbol);
            }
        }
    }

    private void FollowOnce(Symbol symbol)
    {
        lock (_lock)
        {
            if (!venue.Listings.Contains(symbol) || !_followed.Add(symbol))
            {
                return;
            }
        }

        _ = Task.Run(() => FollowAsync(symbol), stopping);
    }

    private async Task FollowAsync(Symbol symbol)
    {
        JournalWentBackException? loss = null;
        while (true)
        {
            try
            {
                if (loss is not null)
                {
                    StartAgain(symbol, venue.Journal.Of(symbol).Length, loss);
                    loss = null;
                }

                await venue.ListingAsync(symbol, stopping);
                var first = LengthOf(symbol) + 1;
                await foreach (var record in venue.Feeds.FollowAsync(
                    symbol, first, next => Tell(symbol, next), stopping))
                {
                    Tell(symbol, record);
                }
            }
            catch (JournalWentBackException error)
            {
                loss = error;
            }
            catch (Exception error) when (error is JournalException or VenueException)
            {
                // The symbol's own actor reports a damaged record. If the journal is mended, its readers go on.
                await Task.Delay(RetryAfter, stopping);
            }
        }
    }

    // Every reader has built on records that are gone, and must be opened again.
    private void StartAgain(Symbol symbol, long length, JournalWentBackException loss)
    {
        lock (_lock)
        {
            _lengths![symbol] = length;
            foreach (var listener in _ofMember.Values.SelectMany(listeners => listeners).Concat(_ofEveryRecord))
            {
                listener.Fail(loss);
            }
        }
    }

    private long LengthOf(Symbol symbol)
    {
        lock (_lock)
        {
            return _lengths!.GetValueOrDefault(symbol);
        }
    }

    private void Tell(Symbol symbol, JournalRecord record)
    {
        lock (_lock)
        {
            _lengths![symbol] = record.Number;
            _ofEveryRecord.ForEach(listener => listener.Add(symbol, record));
            foreach (var member in record.Commit.Members)
            {
                _ofMember.GetValueOrDefault(member)?.ForEach(listener => listener.Add(symbol, record));
            }
        }
    }
}
