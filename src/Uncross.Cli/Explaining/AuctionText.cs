namespace Uncross.Cli;

internal static class AuctionText
{
    private const int PricesEitherSide = 8;

    public static void Write(OutputPage page, AuctionStory story)
    {
        var cross = story.Cross;
        var kind = Keywords<TradeKind>.NameOf(story.Kind);
        page.Paragraph($"{story.Symbol}, {kind} auction, {Moment.Of(story.Last.At)}: {Result(story.Last)}");
        page.Table(["Time", "Rule", "Step"], StepRows(story), row => row);
        page.Table(
            [">Price", ">Buy", ">Sell", ">Executed", ">Imbalance", ""],
            PricesThatMattered(cross),
            stretch => Row(stretch, cross));
        page.Table(["Order", "Side", ">Price", ">Shares", ""], cross.Orders, Row, "Eligible orders, in priority");
        page.Table(
            ["Buyer", "Seller", ">Shares"],
            cross.Fills,
            fill => [$"{fill.Buyer}", $"{fill.Seller}", $"{fill.Qty:N0}"],
            "Fills");
    }

    private static string Result(Explanation last) => last switch
    {
        { Price: { } price } => $"{last.Qty:N0} shares at {price}",
        { Outcome: AuctionOutcome.Ran } => "no shares traded",
        { Outcome: AuctionOutcome.Matched } => $"{last.Qty:N0} shares matched, and not priced",
        _ => "it did not run",
    };

    /// <summary>Only the first step of each decision shows its time.</summary>
    private static List<string[]> StepRows(AuctionStory story)
    {
        var rows = new List<string[]>();
        foreach (var decision in story.Decisions)
        {
            foreach (var (index, step) in decision.Steps.Index())
            {
                var time = index == 0 ? $"{decision.At.Time}" : "";
                rows.Add([time, step.Rule, step.Text]);
            }
        }

        return rows;
    }

    private static string[] Row(Stretch stretch, Explanation cross) =>
    [
        Text(stretch.Prices),
        $"{stretch.BuyQty:N0}",
        $"{stretch.SellQty:N0}",
        $"{stretch.Executed:N0}",
        $"{stretch.Imbalance:N0}",
        cross.Price is { } winner && stretch.Prices.Contains(winner) ? $"<- {winner}" : "",
    ];

    private static string[] Row(ExplainedOrder order) =>
    [
        $"{order.Order}", Keywords<Side>.NameOf(order.Side), order.Price?.ToString() ?? "market", $"{order.Qty:N0}",
        order.Shares is null or "displayed" ? "" : order.Shares,
    ];

    private static string Text(PriceRange prices) => prices switch
    {
        _ when prices.Lower == prices.Upper => $"{prices.Lower}",
        _ when prices.Upper == Price.Highest => $"from {prices.Lower}",
        _ => $"{prices}",
    };

    /// <summary>The stretches around the one that won, highest first as on a ladder.</summary>
    private static List<Stretch> PricesThatMattered(Explanation cross)
    {
        var searched = cross.Orders.Count > 0 ? cross.Searched : [];
        var winner = searched.TakeWhile(stretch => stretch.Prices.Upper < (cross.Price ?? cross.TieBreaker)).Count();
        var first = Math.Max(0, winner - PricesEitherSide);
        var end = winner + PricesEitherSide + 1;
        return [.. searched.Take(first..end).Reverse()];
    }
}
