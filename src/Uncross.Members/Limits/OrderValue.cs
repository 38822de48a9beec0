namespace Uncross.Members;

/// <summary>The prices by which an order is held against a member's limits. See "Limits" in docs/members.md.</summary>
internal static class OrderValue
{
    /// <summary>Whether the order's own limit is the most that it can trade at.</summary>
    public static bool IsCapped(in OrderTerms terms) => terms is { Side: Side.Buy, Limit: not null };

    /// <summary>The price of one share. Null if neither the order nor the market gives one.</summary>
    public static Price? PriceOf(in OrderTerms terms, SymbolStatus? status)
    {
        if (IsCapped(terms))
        {
            return Reach(terms);
        }

        var lastSale = status?.LastSale ?? status?.PreviousClose ?? status?.Listing.IssuePrice;
        var offer = status?.Nbbo.Ask;
        var followsOffer = terms.Side == Side.Buy || terms.Peg is Peg.Primary or Peg.Midpoint;
        var market = Highest(lastSale, status?.Nbbo.Bid, followsOffer ? offer : null);
        if (terms.PegOffset > Price.Zero)
        {
            market += terms.PegOffset;
        }

        return Highest(terms.Limit, terms.Stop, market) ?? offer;
    }

    /// <summary>
    /// The price from which the order is more than that far through the market, or null if it is not.
    /// </summary>
    public static Price? TooFarThrough(in OrderTerms terms, Quote nbbo, Percent allowed)
    {
        var isBuy = terms.Side == Side.Buy;
        var farSide = isBuy ? nbbo.Ask : nbbo.Bid;
        if (terms.Peg is not null || Reach(terms) is not { } reach || (terms.Stop ?? farSide) is not { } from)
        {
            return null;
        }

        var through = isBuy ? reach - from : from - reach;
        return through.Dollars * Percent.Whole > from.Dollars * allowed.BasisPoints ? from : null;
    }

    private static Price? Reach(in OrderTerms terms)
    {
        var discretion = Price.Max(terms.Discretion ?? Price.Zero, Price.Zero);
        return terms.Side == Side.Buy ? terms.Limit + discretion : terms.Limit - discretion;
    }

    private static Price? Highest(params Price?[] prices) => prices.Max();
}
