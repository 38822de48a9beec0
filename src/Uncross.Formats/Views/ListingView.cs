using System.Text.Json.Serialization;

namespace Uncross.Formats;

/// <summary>A listing under the names of the <c>list</c> command.</summary>
public class ListingView(Symbol symbol, Listing listing)
{
    [JsonPropertyOrder(-1)]
    public Symbol Symbol => symbol;

    public SecurityKind Kind => listing.Kind;

    public string Listing => listing.Venue ?? ListingFields.OwnVenue;

    public virtual Price? PreviousClose => listing.PreviousClose;

    public Price? IssuePrice => listing.IssuePrice;

    public int? Tier => listing.Tier;

    public int? RoundLot => listing.RoundLot;

    public Symbol? Underlying => listing.Underlying;

    public OptionTicks? Ticks => listing.Ticks;

    public DateOnly? Expiry => listing.Expiry;
}
