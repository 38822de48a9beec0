using System.Text.Json.Nodes;
using Uncross.Formats;
using Uncross.Market;
using static Uncross.Formats.JsonViews;

namespace Uncross.Journal;

/// <summary>An auction's story as JSON, for <c>explain --json</c> and the console.</summary>
internal static class AuctionJson
{
    /// <param name="shows">Whose orders the reader may see. The other side of their fills stays unnamed.</param>
    public static JsonObject Of(AuctionStory story, Func<OrderKey, bool> shows) => Object(
        ("symbol", story.Symbol.Name),
        ("kind", Word(story.Kind)),
        ("date", Date(story.Last.At.Date)),
        ("time", Time(story.Last.At.Time)),
        ("outcome", Word(story.Last.Outcome)),
        ("price", Dollars(story.Last.Price)),
        ("qty", story.Last.Qty),
        ("range", Range(story.Cross.Range)),
        ("tieBreaker", Dollars(story.Cross.TieBreaker)),
        ("steps", Array(story.Decisions.SelectMany(decision => decision.Steps.Select(step => Step(decision.At.Time, step))))),
        ("curve", Array(story.Cross.Curve.Select(Stretch))),
        ("orders", Array(story.Cross.Orders.Where(order => shows(order.Order)).Select(Order))),
        ("fills", Array(story.Cross.Fills.Where(fill => shows(fill.Buyer) || shows(fill.Seller)).Select(fill => Fill(fill, shows)))));

    private static JsonObject Step(TimeOfDay time, ExplanationStep step) => Object(
        ("time", Time(time)),
        ("rule", step.Rule),
        ("name", step.Name),
        ("text", step.Text),
        ("kept", step.Kept.Count > 0 ? Array(step.Kept.Select(range => Range(range))) : null),
        ("removed", step.Removed.Count > 0 ? Array(step.Removed.Select(range => Range(range))) : null));

    private static JsonObject Stretch(Stretch stretch) => Object(
        ("lower", Dollars(stretch.Prices.Lower)),
        ("upper", Dollars(stretch.Prices.Upper)),
        ("buyQty", stretch.BuyQty),
        ("sellQty", stretch.SellQty),
        ("executed", stretch.Executed),
        ("imbalance", stretch.Imbalance));

    private static JsonObject Order(ExplainedOrder order) => Object(
        ("member", order.Order.Member),
        ("id", order.Order.Id),
        ("side", Word(order.Side)),
        ("price", Dollars(order.Price) ?? "market"),
        ("qty", order.Qty),
        ("shares", order.Shares));

    private static JsonObject Fill(ExplainedFill fill, Func<OrderKey, bool> shows) => Object(
        ("buyMember", shows(fill.Buyer) ? fill.Buyer.Member : null),
        ("buyId", shows(fill.Buyer) ? fill.Buyer.Id : null),
        ("sellMember", shows(fill.Seller) ? fill.Seller.Member : null),
        ("sellId", shows(fill.Seller) ? fill.Seller.Id : null),
        ("qty", fill.Qty));
}
