using System.Globalization;
using System.Text.Json.Nodes;

namespace Uncross.Formats;

/// <summary>Nested JSON for answers that people and the console read, spelled as events spell the same values.</summary>
internal static class JsonViews
{
    /// <summary>Absent fields are left out, as in events.</summary>
    public static JsonObject Object(params ReadOnlySpan<(string Name, JsonNode? Value)> fields)
    {
        var json = new JsonObject();
        foreach (var (name, value) in fields)
        {
            if (value is not null)
            {
                json[name] = value;
            }
        }

        return json;
    }

    public static JsonArray Array(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonNode? Dollars(Price? price) => price is { } value ? decimal.Parse(value.ToString(), CultureInfo.InvariantCulture) : null;

    public static JsonNode? Time(TimeOfDay? time) => time?.ToString();

    public static JsonNode Date(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static JsonNode Word<T>(T member)
        where T : unmanaged, Enum => Keywords<T>.NameOf(member);

    public static JsonObject? Range(PriceRange? range) => range is var (lower, upper) ? Object(("lower", Dollars(lower)), ("upper", Dollars(upper))) : null;

    /// <summary>The public view of a symbol: it names no member, and shows only displayed shares.</summary>
    public static JsonObject Book(SymbolStatus status, Depth depth) => Object(
        ("symbol", status.Symbol.Name),
        ("date", Date(status.Date)),
        ("time", Time(status.Time)),
        ("seq", status.Seq),
        ("phase", Word(status.Phase)),
        ("auction", status.Auction is { } auction ? Word(auction) : null),
        ("nbbo", Object(("bid", Dollars(status.Nbbo.Bid)), ("ask", Dollars(status.Nbbo.Ask)))),
        ("bands", Range(status.Bands)),
        ("collars", Range(status.Collars)),
        ("limitState", Word(status.LimitState)),
        ("lastSale", Dollars(status.LastSale)),
        ("volume", status.Volume),
        ("update", status.Update is { } update ? Update(update) : null),
        ("bids", Array(depth.Bids.Select(Level))),
        ("asks", Array(depth.Asks.Select(Level))));

    public static JsonObject Order(OrderView order) => Object(
        ("member", order.Order.Member),
        ("id", order.Order.Id),
        ("side", Word(order.Terms.Side)),
        ("price", order.Terms.IsMarket ? "market" : Dollars(order.Terms.Limit)),
        ("tif", Word(order.Terms.Tif)),
        ("stop", Dollars(order.Terms.Stop)),
        ("place", Word(order.Place)),
        ("open", order.Open),
        ("filled", order.Filled),
        ("workingPrice", Dollars(order.WorkingPrice)),
        ("shown", order.Shown),
        ("shownPrice", Dollars(order.ShownPrice)));

    private static JsonObject Level(DepthLevel level) => Object(("price", Dollars(level.Price)), ("qty", level.Qty), ("orders", level.Orders));

    private static JsonObject Update(AuctionUpdate update) => Object(
        ("kind", Word(update.Kind)),
        ("referencePrice", Dollars(update.ReferencePrice)),
        ("indicativePrice", Dollars(update.IndicativePrice)),
        ("auctionOnlyPrice", Dollars(update.AuctionOnlyPrice)),
        ("buyQty", update.BuyQty),
        ("sellQty", update.SellQty));
}
