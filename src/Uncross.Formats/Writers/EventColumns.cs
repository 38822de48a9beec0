namespace Uncross.Formats;

/// <summary>The columns of events as CSV: one for every field in <see cref="EventTable"/>.</summary>
internal static class EventColumns
{
    private const int TermsInFirstRelease = 14;

    // These columns keep the places that they had in release 1.0, for programs that read them by position.
    // Nothing is added here: the column of a newer field follows them by itself.
    private static readonly string[] Released =
    [
        "date", "time", "symbol", "seq", "type", "kind", "member", "id", "side", "qty", "price", "tif",
        "tradeId", "buyMember", "buyId", "sellMember", "sellId",
        "request", "reason", "text", "number", "newId", "open", "keptPriority",
        .. TermTable.Optional.Take(TermsInFirstRelease).Select(term => term.Name),
        "referencePrice", "indicativePrice", "auctionOnlyPrice", "buyQty", "sellQty",
        "phase", "auction", "until", "state", "reference", "lower", "upper", "extension",
        "listing", "previousClose", "issuePrice", "tier", "roundLot", "underlying", "ticks",
    ];

    public static IReadOnlyList<string> All { get; } = [.. Released.Union(EventTable.All.SelectMany(FieldsOf))];

    private static IEnumerable<string> FieldsOf(EventShape shape) => shape.DescribeFields().Select(field => field.Key);
}
