namespace Uncross.Members;

public static class VenueExecutionIds
{
    /// <summary>Blocks only if another node has listed the symbol a moment ago.</summary>
    /// <exception cref="VenueException">The symbol is not listed, or the clock does not answer.</exception>
    public static ExecutionIds ExecutionIdsOf(this Venue venue, Symbol symbol)
    {
        var place = venue.Listings.PlaceOf(symbol)
            ?? venue.FreshListingsAsync(CancellationToken.None).GetAwaiter().GetResult().PlaceOf(symbol)
            ?? throw new UnlistedSymbolException(symbol);
        return new ExecutionIds(place);
    }
}
