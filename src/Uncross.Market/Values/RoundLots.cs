namespace Uncross.Market;

/// <summary>Chooses the round lot of an equity whose listing sets none. See rule 11.4 in docs/rules.md.</summary>
internal static class RoundLots
{
    public const int Usual = 100;

    /// <summary>
    /// Writes any lot but the usual one into the listing, so that no later day or setting changes it.
    /// </summary>
    public static Listing FillIn(Listing listing, RuleSettings settings)
    {
        if (listing.RoundLot is not null || (listing.PreviousClose ?? listing.IssuePrice) is not { } price)
        {
            return listing;
        }

        return price switch
        {
            _ when price <= settings.RoundLot100UpTo => listing,
            _ when price <= settings.RoundLot40UpTo => listing with { RoundLot = 40 },
            _ when price <= settings.RoundLot10UpTo => listing with { RoundLot = 10 },
            _ => listing with { RoundLot = 1 },
        };
    }
}
