using Uncross.Formats;
using Uncross.Market;

namespace Uncross.History;

/// <summary>An order's terms as a phrase, such as <c>buy 100 at 20.10, day, post only</c>.</summary>
public static class TermWords
{
    // Any term that is not in this list is shown by its name and value, so a new term needs no change here.
    private static readonly HashSet<string> WordedHere =
    [
        nameof(OrderTerms.Late), nameof(OrderTerms.Expires), nameof(OrderTerms.Stop), nameof(OrderTerms.Peg),
        nameof(OrderTerms.PegOffset), nameof(OrderTerms.Display), nameof(OrderTerms.MinQty),
        nameof(OrderTerms.Discretion), nameof(OrderTerms.PostOnly), nameof(OrderTerms.PartialPostOnly),
        nameof(OrderTerms.Iso), nameof(OrderTerms.Slide), nameof(OrderTerms.Prevent), nameof(OrderTerms.Customer),
    ];

    public static string Of(OrderTerms terms)
    {
        string?[] phrases =
        [
            SizeAndPrice(terms),
            Duration(terms),
            terms.Stop is { } stop ? $"stop {stop}" : null,
            Pegging(terms),
            Display(terms),
            terms.MinQty is { } minimum ? $"minimum {minimum:N0}" : null,
            terms.Discretion is { } discretion ? $"discretion {discretion}" : null,
            Posting(terms),
            terms.Iso ? "iso" : null,
            terms.Slide ? null : "no sliding",
            terms.Prevent is { } prevent ? $"prevent {Keywords<Prevention>.NameOf(prevent)}" : null,
            terms.Customer ? "customer" : null,
            .. OtherTerms(terms),
        ];
        return string.Join(", ", phrases.OfType<string>());
    }

    private static string SizeAndPrice(OrderTerms terms)
    {
        var size = $"{Keywords<Side>.NameOf(terms.Side)} {terms.Qty:N0}";
        return terms switch
        {
            { IsMarket: true } => $"{size} at market",
            { Limit: { } limit } => $"{size} at {limit}",
            _ => size,
        };
    }

    private static string Duration(OrderTerms terms)
    {
        var late = terms.Late ? "late " : "";
        var until = terms.Expires is { } expires ? $" {expires}" : "";
        return $"{late}{Keywords<TimeInForce>.NameOf(terms.Tif)}{until}";
    }

    private static string? Pegging(OrderTerms terms) => terms switch
    {
        { Peg: { } peg, PegOffset: { } offset } => $"{Keywords<Peg>.NameOf(peg)} peg offset {offset}",
        { Peg: { } peg } => $"{Keywords<Peg>.NameOf(peg)} peg",
        _ => null,
    };

    private static string? Display(OrderTerms terms) => terms.Display switch
    {
        null => null,
        0 => "hidden",
        _ => $"showing {terms.Display:N0}",
    };

    private static string? Posting(OrderTerms terms) => terms switch
    {
        { PostOnly: true } => "post only",
        { PartialPostOnly: { } share } => $"partial post only {share}",
        _ => null,
    };

    private static IEnumerable<string> OtherTerms(OrderTerms terms) =>
        TermTable.OptionalValuesIn(terms)
            .Where(given => !WordedHere.Contains(given.Term.Property))
            .Select(given => $"{given.Term.Name} {given.Value}");
}
