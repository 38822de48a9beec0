using System.Text;

namespace Uncross.Formats;

/// <summary>Reads and writes a listing, for the <c>list</c> command and the <c>listed</c> event.</summary>
internal static class ListingFields
{
    /// <summary>The value of <c>listing</c> for a symbol that is listed on this venue.</summary>
    public const string OwnVenue = "own";

    /// <summary>The value of <c>expiry</c> for a series that never expires, whatever its name says.</summary>
    public const string NoExpiry = "none";

    public static Listing Listing(this RowValues row)
    {
        var kind = row.OptionalKeyword<SecurityKind>(Field.Kind) ?? SecurityKind.Stock;
        var listing = new Listing
        {
            Kind = kind,
            Venue = OtherVenue(row),
            PreviousClose = row.OptionalDollars(Field.PreviousClose),
            IssuePrice = row.OptionalDollars(Field.IssuePrice),
            Tier = row.OptionalInt32(Field.Tier),
            RoundLot = row.OptionalInt32(Field.RoundLot),
            Underlying = row.OptionalSymbol(Field.Underlying),
            Ticks = row.OptionalKeyword<OptionTicks>(Field.Ticks),
            Expiry = row.Has(Field.Expiry) ? GivenExpiry(row) : ExpiryByName(row.Symbol(Field.Symbol), kind),
        };

        // Later lines depend on a listing, so a bad one is an error in the file and not a rejection.
        if (row.RefusedNumber is { } refused)
        {
            throw refused.Field.Fault(refused.Cause);
        }

        if (listing.Problem() is { } problem)
        {
            throw new BadLineException(problem.Field, problem.Cause);
        }

        return listing;
    }

    /// <param name="listing">Null in the blank event from which the schema is made.</param>
    public static FieldWriter Listing(this FieldWriter fields, Listing? listing) => fields
        .Keyword("kind"u8, listing?.Kind)
        .Text("listing"u8, listing?.Venue ?? OwnVenue)
        .Dollars("previousClose"u8, listing?.PreviousClose)
        .Dollars("issuePrice"u8, listing?.IssuePrice)
        .Number("tier"u8, listing?.Tier)
        .Number("roundLot"u8, listing?.RoundLot)
        .Text("underlying"u8, listing?.Underlying?.Name)
        .Keyword("ticks"u8, listing?.Ticks)
        .Date("expiry"u8, listing?.Expiry);

    /// <summary>The expiry of a listing that gives none.</summary>
    public static DateOnly? ExpiryByName(Symbol symbol, SecurityKind kind) =>
        kind == SecurityKind.Option ? OccSymbol.ExpiryOf(symbol) : null;

    private static DateOnly? GivenExpiry(RowValues row) =>
        Spelling.Fold(Encoding.UTF8.GetString(row.Utf8(Field.Expiry))) == NoExpiry ? null : row.Date(Field.Expiry);

    private static string? OtherVenue(RowValues row)
    {
        // A venue's name has been read into upper case.
        var venue = row.OptionalVenue(Field.Listing);
        return venue == "OWN" ? null : venue;
    }
}
