namespace Uncross.Formats;

/// <summary>Reads and writes an order's terms: the basic ones directly, and the others from the table.</summary>
internal static class TermFields
{
    public static OrderTerms Terms(this RowValues row)
    {
        if (!row.Has(Field.Price) && !row.Has(Field.Peg))
        {
            throw Field.Price.Fault("missing; give a limit or \"market\" (only a peg may leave it out)");
        }

        var terms = new OrderTerms(row.Keyword<Side>(Field.Side), row.Shares(Field.Qty))
        {
            Limit = row.Limit(),
            IsMarket = row.IsMarket(),
            Tif = row.OptionalKeyword<TimeInForce>(Field.Tif) ?? TimeInForce.Day,
        };
        if (row.Given.Overlaps(Reading.OptionalTerms))
        {
            ReadOptionalTerms(row, ref terms);
        }

        return terms;
    }

    public static FieldWriter Terms(this FieldWriter fields, in OrderTerms terms) => fields
        .Keyword("side"u8, terms.Side)
        .Number("qty"u8, terms.Qty)
        .LimitOrMarket("price"u8, terms.Limit, terms.IsMarket)
        .Keyword("tif"u8, terms.Tif)
        .OptionalTerms(terms);

    /// <summary>Writes the optional terms that do not have their default values.</summary>
    public static void WriteOptionalTerms(Utf8FieldWriter fields, OrderTerms terms)
    {
        // Most orders have no optional term, and one comparison is much faster than asking each term.
        var basic = new OrderTerms(terms.Side, terms.Qty)
        {
            Limit = terms.Limit,
            IsMarket = terms.IsMarket,
            Tif = terms.Tif,
        };
        if (terms == basic)
        {
            return;
        }

        foreach (var term in Writing.InOrder)
        {
            term.Write(fields, ref terms);
        }
    }

    private static void ReadOptionalTerms(RowValues row, ref OrderTerms terms)
    {
        var fields = Field.OptionalTerms;
        for (var i = 0; i < fields.Length; i++)
        {
            if (row.Has(fields[i]))
            {
                TermTable.Optional[i].Read(row, fields[i], ref terms);
            }
        }
    }

    private static class Reading
    {
        public static readonly FieldSet OptionalTerms = FieldSet.Of(Field.OptionalTerms);
    }

    private static class Writing
    {
        // Release 1.0 wrote these terms before and after all others, and the same order still gives the same bytes.
        private static readonly string[] First = ["late", "postOnly", "iso", "slide", "prevent", "customer"];
        private static readonly string[] Last = ["partialPostOnly"];

        public static readonly OptionalTerm[] InOrder =
        [
            .. TermTable.Optional.Where(term => First.Contains(term.Name)),
            .. TermTable.Optional.Where(term => !First.Contains(term.Name) && !Last.Contains(term.Name)),
            .. TermTable.Optional.Where(term => Last.Contains(term.Name)),
        ];
    }
}
