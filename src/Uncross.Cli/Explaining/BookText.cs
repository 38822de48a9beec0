namespace Uncross.Cli;

internal static class BookText
{
    public static void Write(Page page, SymbolMarket market, SymbolStatus status)
    {
        page.Paragraph(new[]
        {
            $"{status.Symbol} at {new Moment(status.Date, status.Time)}, after seq {status.Seq}",
            "Phase      "
            + $"{Keywords<Phase>.NameOf(status.Phase)}{(status.Auction is { } auction ? $", for the {Keywords<TradeKind>.NameOf(auction)} auction" : "")}",
            $"NBBO       {Text(status.Nbbo.Bid)} bid, {Text(status.Nbbo.Ask)} offered",
            "Bands      "
            + $"{status.Bands?.ToString() ?? "none"}{(status.LimitState == LimitState.Normal ? "" : $", in a {status.LimitState} State")}",
            status.Collars is { } collars ? $"Collars    {collars}" : null,
            $"Last sale  {Text(status.LastSale)}, with {status.Volume:N0} traded here today",
            status.Update is { } update
                ? $"Indicative {Text(update.IndicativePrice)}, for the {Keywords<TradeKind>.NameOf(update.Kind)} auction"
                : null,
        }.OfType<string>());

        var (bids, asks) = market.Depth();
        var rows = Enumerable.Range(0, Math.Max(bids.Count, asks.Count)).ToList();
        page.Table([">Orders", ">Shares", ">Bid", ">Offer", ">Shares", ">Orders"], rows,
            row => [.. Level(bids, row).Reverse(), .. Level(asks, row)], "Displayed");

        var orders = market.Orders().OrderBy(order => order.Terms.Side != Side.Buy)
            .ThenBy(order => order.WorkingPrice?.Units * (order.Terms.Side == Side.Buy ? -1 : 1)).ToList();
        page.Table(["Order", "Terms", "Where", ">Works at", ">Open", ">Shown"], orders, order =>
            [$"{order.Order}", OrderWords.Of(order.Terms), Keywords<OrderPlace>.NameOf(order.Place),
                Text(order.WorkingPrice), $"{order.Open:N0}", $"{order.Shown:N0}"], "Live orders");
        if (orders.Count == 0)
        {
            page.Paragraph("There are no live orders.");
        }
    }

    private static IEnumerable<string> Level(IReadOnlyList<DepthLevel> levels, int row) =>
        row < levels.Count ? [$"{levels[row].Price}", $"{levels[row].Qty:N0}", $"{levels[row].Orders:N0}"] : ["", "", ""];

    private static string Text(Price? price) => price?.ToString() ?? "-";
}
