using System.Text.Json.Serialization;

namespace Uncross.Formats;

/// <summary>A symbol and its displayed book at one instant.</summary>
public sealed class BookView(SymbolStatus status, Depth depth) : StatusView(status)
{
    public TimeOfDay Time { get; } = status.Time;

    [JsonPropertyOrder(1)]
    public IReadOnlyList<DepthLevel> Bids => depth.Bids;

    [JsonPropertyOrder(1)]
    public IReadOnlyList<DepthLevel> Asks => depth.Asks;

    /// <summary>Every live order, hidden or not, for a reader who holds the journal itself.</summary>
    [JsonPropertyOrder(2)]
    public IEnumerable<object>? Orders { get; private init; }

    public static BookView WithOrders(SymbolStatus status, SymbolMarket market) => new(status, market.Depth())
    {
        Orders = market.Orders().Select(order => new
        {
            order.Order.Member,
            order.Order.Id,
            order.Terms.Side,
            Price = order.Terms.IsMarket ? "market" : (object?)order.Terms.Limit,
            order.Terms.Tif,
            order.Terms.Stop,
            order.Place,
            order.Open,
            order.Filled,
            order.WorkingPrice,
            order.Shown,
            order.ShownPrice,
        }),
    };
}
