using System.Collections.Immutable;

namespace Uncross.Cluster;

/// <summary>
/// Follows every symbol once for all of a node's FIX sessions and its feed, from the moment that the first of them
/// asks.
/// </summary>
public sealed class AllSymbolsFeed(Venue venue, CancellationToken stopping)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private Dictionary<Symbol, long>? _lengths;
    private ImmutableList<RecordReader> _readers = [];

    /// <summary>
    /// The reader's first read covers every record so far. <paramref name="wake"/> is called when it has more.
    /// </summary>
    /// <exception cref="JournalException">The journal cannot be read.</exception>
    public RecordReader Follow(Action wake)
    {
        lock (_lock)
        {
            if (_lengths is null)
            {
                _lengths = venue.Journal.Symbols().ToDictionary(journal => journal.Symbol, journal => journal.Length);
                _ = Task.Run(FollowListingsAsync, stopping);
            }

            var reader = new RecordReader(
                venue.Journal,
                _lengths,
                wake,
                gone => ImmutableInterlocked.Update(ref _readers, all => all.Remove(gone)));
            ImmutableInterlocked.Update(ref _readers, all => all.Add(reader));
            return reader;
        }
    }

    private async Task FollowListingsAsync()
    {
        await foreach (var symbol in venue.Listings.FollowAsync(stopping))
        {
            _ = FollowAsync(symbol);
        }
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

                await foreach (var record in venue.FollowAsync(symbol, LengthOf(symbol) + 1, stopping))
                {
                    Tell(symbol, record);
                }
            }
            catch (JournalWentBackException error)
            {
                loss = error;
            }
            catch (Exception error) when (error is JournalException or UnlistedSymbolException)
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
            _readers.ForEach(reader => reader.Fail(loss));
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
            _readers.ForEach(reader => reader.Add(symbol, record));
        }
    }
}
