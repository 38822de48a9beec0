namespace Uncross.Cli;

internal static class AuctionText
{
    private const int PricesEitherSide = 8;

    public static void Write(Page page, AuctionStory story)
    {
        var (last, cross) = (story.Last, story.Cross);
        var result = last.Price is { } price ? $"{last.Qty:N0} shares at {price}" : last.Outcome switch
        {
            AuctionOutcome.Ran => "no shares traded",
            AuctionOutcome.Matched => $"{last.Qty:N0} shares matched, and not priced",
            _ => "it did not run",
        };
        page.Paragraph($"{story.Symbol}, {Keywords<TradeKind>.NameOf(story.Kind)} auction, {Moment.Of(last.At)}: {result}");

        var steps = story.Decisions.SelectMany(
            decision => decision.Steps.Select((step, at) => (Time: at == 0 ? $"{decision.At.Time}" : "", Step: step))).ToList();
        page.Table(["Time", "Rule", "Step"], steps, row => [row.Time, row.Step.Rule, row.Step.Text]);
        page.Table([">Price", ">Buy", ">Sell", ">Executed", ">Imbalance", ""], PricesThatMattered(cross), stretch => Row(stretch, cross));
        page.Table(["Order", "Side", ">Price", ">Shares", ""], cross.Orders, Row, "Eligible orders, in priority");
        page.Table(["Buyer", "Seller", ">Shares"], cross.Fills, fill => [$"{fill.Buyer}", $"{fill.Seller}", $"{fill.Qty:N0}"], "Fills");
    }

    private static string[] Row(Stretch stretch, Explanation cross) =>
    [
        Text(stretch.Prices), $"{stretch.BuyQty:N0}", $"{stretch.SellQty:N0}", $"{stretch.Executed:N0}", $"{stretch.Imbalance:N0}",
        cross.Price is { } winner && stretch.Prices.Contains(winner) ? $"<- {winner}" : "",
    ];

    private static string[] Row(ExplainedOrder order) =>
    [
        $"{order.Order}", Keywords<Side>.NameOf(order.Side), order.Price?.ToString() ?? "market", $"{order.Qty:N0}",
        order.Shares is null or "displayed" ? "" : order.Shares,
    ];

    private static string Text(PriceRange prices) =>
        prices.Lower == prices.Upper ? $"{prices.Lower}" : prices.Upper == Price.Highest ? $"from {prices.Lower}" : $"{prices}";

    /// <summary>The stretches around the one that won, highest first as on a ladder.</summary>
    private static List<Stretch> PricesThatMattered(Explanation cross)
    {
        var searched = cross.Orders.Count > 0 ? cross.Searched : [];
        var winner = searched.TakeWhile(stretch => stretch.Prices.Upper < (cross.Price ?? cross.TieBreaker)).Count();
        return [.. searched.Take(Math.Max(0, winner - PricesEitherSide)..(winner + PricesEitherSide + 1)).Reverse()];
    }
}
