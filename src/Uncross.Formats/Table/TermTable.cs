using static Uncross.Formats.TermKinds;

namespace Uncross.Formats;

/// <summary>
/// Every term of an order. One row gives a term its place in JSON, CSV, the JSON schema and the OpenAPI document.
/// </summary>
public static class TermTable
{
    /// <summary>
    /// The terms that an order may leave out. Each is written only when it differs from its property's default.
    /// Add a new term at the end, because the CSV columns follow this order.
    /// </summary>
    internal static readonly OptionalTerm[] Optional =
    [
        Time("expires", nameof(OrderTerms.Expires), "When a gtd order ends."),
        Flag("late", nameof(OrderTerms.Late), "A late open or late close order."),
        Dollars("stop", nameof(OrderTerms.Stop), "The stop price."),
        Shares("display", nameof(OrderTerms.Display), "The shares shown: 0 hides the order."),
        Shares("minQty", nameof(OrderTerms.MinQty), "The least that may trade at once."),
        Flag("postOnly", nameof(OrderTerms.PostOnly), "Cancel instead of trading on arrival."),
        Percentage("partialPostOnly", nameof(OrderTerms.PartialPostOnly),
            "The percentage of the order that may trade at its limit on arrival."),
        Flag("iso", nameof(OrderTerms.Iso), "An intermarket sweep, which ignores the away quote."),
        Flag("slide", nameof(OrderTerms.Slide), "False cancels the order where it would be repriced."),
        Keyword<Peg>("peg", nameof(OrderTerms.Peg)),
        Dollars("pegOffset", nameof(OrderTerms.PegOffset), "Added to the peg's reference."),
        Dollars("discretion", nameof(OrderTerms.Discretion), "How far beyond its limit the order will trade."),
        Keyword<Prevention>("prevent", nameof(OrderTerms.Prevent),
            "What to cancel when two of the member's orders would trade."),
        Flag("customer", nameof(OrderTerms.Customer), "A priority customer's option order."),
        Time("firstSession", nameof(OrderTerms.FirstSession),
            "The first Market Close session to join. Given alone, it is the only one."),
        Time("lastSession", nameof(OrderTerms.LastSession), "The last Market Close session to join."),
    ];

    /// <summary>The terms that every order has. <see cref="TermFields"/> reads and writes these directly.</summary>
    private static readonly Term[] Basic =
    [
        new("side", nameof(OrderTerms.Side)),
        new("qty", nameof(OrderTerms.Qty)),
        new("price", nameof(OrderTerms.Limit)),
        new("price", nameof(OrderTerms.IsMarket)),
        new("tif", nameof(OrderTerms.Tif)),
    ];

    /// <summary>One entry for each public property of <see cref="OrderTerms"/>.</summary>
    public static IReadOnlyList<Term> All { get; } = [.. Basic, .. Optional];

    /// <summary>The optional terms that differ from their defaults, each with its value as a file spells it.</summary>
    public static List<(Term Term, string Value)> OptionalValuesIn(OrderTerms terms)
    {
        var values = new List<(Term, string)>();
        var writer = new ValueTextWriter();
        foreach (var term in Optional)
        {
            term.Write(writer, ref terms);
            if (writer.Take() is { } value)
            {
                values.Add((term, value));
            }
        }

        return values;
    }
}
