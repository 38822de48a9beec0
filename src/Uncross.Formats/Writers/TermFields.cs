using System.Globalization;
using System.Text;

namespace Uncross.Formats;

/// <summary>The fields that commands and events share.</summary>
public static class TermFields
{
    public static void Order(this FieldWriter fields, OrderKey? order)
    {
        fields.Text("member"u8, order?.Member);
        fields.Text("id"u8, order?.Id);
    }

    public static void Limit(this FieldWriter fields, Price? limit, bool isMarket)
    {
        if (isMarket)
        {
            fields.Word("price"u8, "market"u8);
        }
        else
        {
            fields.Dollars("price"u8, limit);
        }
    }

    public static void Range(this FieldWriter fields, PriceRange range)
    {
        fields.Dollars("lower"u8, range.Lower);
        fields.Dollars("upper"u8, range.Upper);
    }

    public static void Terms(this FieldWriter fields, OrderTerms terms)
    {
        fields.Keyword<Side>("side"u8, terms.Side);
        fields.Number("qty"u8, terms.Qty);
        fields.Limit(terms.Limit, terms.IsMarket);
        fields.Keyword<TimeInForce>("tif"u8, terms.Tif);
        fields.Flag("late"u8, terms.Late);
        fields.Flag("postOnly"u8, terms.PostOnly);
        fields.Flag("iso"u8, terms.Iso);
        fields.Flag("slide"u8, terms.Slide, usual: true);
        fields.Keyword("prevent"u8, terms.Prevent);
        fields.Flag("customer"u8, terms.Customer);
        if (!terms.IsPlain)
        {
            fields.RarerTerms(terms);
        }
    }

    public static void Listing(this FieldWriter fields, Listing listing)
    {
        fields.Keyword<SecurityKind>("kind"u8, listing.Kind);
        fields.Text("listing"u8, listing.Venue ?? "own");
        fields.Dollars("previousClose"u8, listing.PreviousClose);
        fields.Dollars("issuePrice"u8, listing.IssuePrice);
        fields.Number("tier"u8, listing.Tier);
        fields.Number("roundLot"u8, listing.RoundLot);
        fields.Text("underlying"u8, listing.Underlying?.Name);
        fields.Keyword("ticks"u8, listing.Ticks);
    }

    private static void RarerTerms(this FieldWriter fields, OrderTerms terms)
    {
        fields.Time("expires"u8, terms.Expires);
        fields.Dollars("stop"u8, terms.Stop);
        fields.Number("display"u8, terms.Display);
        fields.Number("minQty"u8, terms.MinQty);
        fields.Keyword("peg"u8, terms.Peg);
        fields.Dollars("pegOffset"u8, terms.PegOffset);
        fields.Dollars("discretion"u8, terms.Discretion);
        if (terms.PartialPostOnly is { BasisPoints: var points })
        {
            fields.Literal("partialPostOnly"u8, Encoding.UTF8.GetBytes((points / 100m).ToString("0.##", CultureInfo.InvariantCulture)));
        }
    }
}
