using System.Text.Json.Serialization;
using Uncross.Market;

namespace Uncross.History;

/// <summary>
/// An auction's story under the names that <c>explain --json</c> and the console read. It names members and hidden
/// orders.
/// </summary>
/// <param name="mostRows">The most orders, and the most fills, to give.</param>
public sealed class AuctionView(AuctionStory story, int mostRows = int.MaxValue)
{
    public Symbol Symbol => story.Symbol;

    public TradeKind Kind => story.Kind;

    public DateOnly Date => story.Last.At.Date;

    public TimeOfDay Time => story.Last.At.Time;

    public AuctionOutcome Outcome => story.Last.Outcome;

    public Price? Price => story.Last.Price;

    public long Qty => story.Last.Qty;

    public PriceRange? Range => story.Printed?.Range;

    public Price? TieBreaker => story.Printed?.TieBreaker;

    public IEnumerable<object> Steps =>
        from decision in story.Decisions
        from step in decision.Steps
        select new { decision.At.Time, step.Rule, step.Name, step.Text, step.Kept, step.Removed };

    public IEnumerable<object> Curve => (story.Printed?.Curve ?? []).Select(stretch => new
    {
        stretch.Prices.Lower,
        stretch.Prices.Upper,
        stretch.BuyQty,
        stretch.SellQty,
        stretch.Executed,
        stretch.Imbalance,
    });

    public int OrderCount => story.Cross.Orders.Count;

    public int? BuyCount => IsPerSide ? story.Cross.Orders.Count(IsBuy) : null;

    public IEnumerable<object> Orders => OrdersGiven().Select(order => new
    {
        order.Order.Member,
        order.Order.Id,
        order.Side,
        Price = order.Price ?? (object)"market",
        order.Qty,
        order.Shares,
    });

    public int FillCount => story.Cross.Fills.Count;

    public IEnumerable<object> Fills => story.Cross.Fills.Take(mostRows).Select(fill => new
    {
        BuyMember = fill.Buyer.Member,
        BuyId = fill.Buyer.Id,
        SellMember = fill.Seller.Member,
        SellId = fill.Seller.Id,
        fill.Qty,
    });

    /// <summary>The same day's earlier auctions of this kind, where they were asked for.</summary>
    public IEnumerable<AuctionView>? Earlier { get; init; }

    /// <summary>
    /// Whether the most orders to give applies to each side, so that many buys cannot hide the sells.
    /// </summary>
    [JsonIgnore]
    public bool IsPerSide { get; init; }

    private static bool IsBuy(ExplainedOrder order) => order.Side == Side.Buy;

    private IEnumerable<ExplainedOrder> OrdersGiven() => IsPerSide
        ? story.Cross.Orders.GroupBy(IsBuy).SelectMany(side => side.Take(mostRows))
        : story.Cross.Orders.Take(mostRows);
}
