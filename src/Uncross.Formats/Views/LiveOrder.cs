namespace Uncross.Formats;

/// <summary>An order that still has shares open, as its member is shown it.</summary>
/// <param name="Number">The number from the order's <c>accepted</c> event.</param>
/// <param name="Filled">The shares that have traded. A bust does not give them back to the order.</param>
public sealed record LiveOrder(Symbol Symbol, string Id, long Number, OrderTerms Terms, int Open, int Filled)
{
    /// <summary>The name of the session that entered it. Null if it came over HTTP or from a file.</summary>
    public string? Session { get; init; }

    /// <summary>The participant for which that session said that it acts. Empty if it named none.</summary>
    public string Firm { get; init; } = "";

    /// <summary>Empty if it is in none.</summary>
    public string RiskGroup { get; init; } = "";

    /// <summary>A JSON array, with the terms as an <c>order</c> command has them.</summary>
    public static ReadOnlyMemory<byte> ToJsonArray(IEnumerable<LiveOrder> orders)
    {
        var json = new JsonLines();
        json.StartArray();
        foreach (var order in orders)
        {
            json.Text("symbol"u8, order.Symbol.Name)
                .Text("id"u8, order.Id)
                .Terms(order.Terms)
                .Number("number"u8, order.Number)
                .Number("open"u8, order.Open)
                .Number("filled"u8, order.Filled)
                .Text("session"u8, order.Session);
            json.EndObject(',');
        }

        return json.EndArray();
    }
}
