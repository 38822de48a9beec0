using System.Collections.Immutable;

namespace Uncross.Cluster;

/// <summary>Follows every symbol once for all of a node's FIX sessions and its feed, from the moment that the first of them asks.</summary>
internal sealed class AllSymbols(Venue venue, CancellationToken stopping)
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private Dictionary<Symbol, long>? _lengths;
    private ImmutableList<RecordReader> _readers = [];

    /// <summary>The reader starts with word of every symbol's records so far. <paramref name="wake"/> is called when it has more.</summary>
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
                venue.Journal, _lengths, wake, gone => ImmutableInterlocked.Update(ref _readers, all => all.Remove(gone)));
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
        while (true)
        {
            try
            {
                await foreach (var record in venue.FollowAsync(symbol, LengthOf(symbol) + 1, stopping))
                {
                    Tell(symbol, record);
                }
            }
            catch (JournalException)
            {
                // The symbol's own actor reports a damaged record. If the journal is mended, its readers go on.
                await Task.Delay(RetryAfter, stopping);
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
            _readers.ForEach(reader => reader.Add(symbol, record));
        }
    }
}
