namespace Uncross.Members;

/// <summary>What a session's thread asks the venue as it writes a report.</summary>
public static class VenueLookups
{
    /// <summary>The venue's time or, while the node does not hear its clock, the real one.</summary>
    public static Moment ClockOrRealTime(this Venue venue)
    {
        try
        {
            return venue.Clock.Now;
        }
        catch (VenueUnavailableException)
        {
            var (date, time) = EasternTime.At(DateTimeOffset.UtcNow);
            return new Moment(date, time);
        }
    }

    /// <summary>Blocks only if another node has listed the symbol a moment ago.</summary>
    /// <exception cref="VenueException">The symbol is not listed, or the clock does not answer.</exception>
    public static Listing ListingOf(this Venue venue, Symbol symbol) =>
        venue.Listings.Find(symbol) ?? venue.ListingAsync(symbol, CancellationToken.None).GetAwaiter().GetResult();

    /// <inheritdoc cref="ListingOf"/>
    public static ExecutionIds ExecutionIdsOf(this Venue venue, Symbol symbol)
    {
        venue.ListingOf(symbol);
        return new ExecutionIds(venue.Listings.PlaceOf(symbol) ?? throw new UnlistedSymbolException(symbol));
    }
}
