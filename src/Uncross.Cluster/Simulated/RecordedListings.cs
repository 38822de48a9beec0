namespace Uncross.Cluster;

/// <summary>Tells the clock of each symbol that a served file lists, when the time of its listing has come.</summary>
internal sealed class RecordedListings(NodeServices node, ListingRegistration registration)
{
    private const int SymbolsAtOnce = 2000;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(25);

    private readonly IReadOnlyList<RecordedListing> _listings = node.Settings.Recording?.Listings ?? [];

    /// <summary>Each symbol lists itself from the file as soon as it is asked anything.</summary>
    public async Task ListDueAsync(ClockReading clock, CancellationToken cancel)
    {
        foreach (var some in Unlisted().TakeWhile(listing => listing.At <= clock.Now).Chunk(SymbolsAtOnce))
        {
            await registration.RegisterAsync(some.Select(listing => listing.Symbol), cancel);
        }
    }

    /// <summary>Follows a running clock until the file has nothing more to list.</summary>
    public async Task WatchAsync(CancellationToken stop)
    {
        while (Unlisted().Cast<RecordedListing?>().FirstOrDefault() is { } next)
        {
            var clock = await WaitForAsync(next.At, stop);
            try
            {
                await ListDueAsync(clock, stop);
            }
            catch (Exception error) when (error is VenueException or JournalException)
            {
                // The clock or the database is away. The same symbols are due at the next look.
            }
        }
    }

    private IEnumerable<RecordedListing> Unlisted() =>
        _listings.Where(listing => !node.Listings.Contains(listing.Symbol));

    private async Task<ClockReading> WaitForAsync(Moment moment, CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(LookEvery, stop);
            if (node.Clock.Read() is { } clock && clock.Now >= moment)
            {
                return clock;
            }
        }
    }
}
