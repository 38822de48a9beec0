namespace Uncross.Cli;

internal static class BookText
{
    public static void Write(OutputPage page, SymbolMarket market, SymbolStatus status)
    {
        page.Paragraph(Heading(status).OfType<string>());

        var (bids, asks) = market.Depth();
        var rows = Enumerable.Range(0, Math.Max(bids.Count, asks.Count)).ToList();
        page.Table(
            [">Orders", ">Shares", ">Bid", ">Offer", ">Shares", ">Orders"],
            rows,
            row => [.. Level(bids, row).Reverse(), .. Level(asks, row)],
            "Displayed");

        var orders = market.Orders().OrderBy(order => order.Terms.Side != Side.Buy).ThenBy(BestPriceFirst).ToList();
        page.Table(["Order", "Terms", "Where", ">Works at", ">Open", ">Shown"], orders, Row, "Live orders");
        if (orders.Count == 0)
        {
            page.Paragraph("There are no live orders.");
        }
    }

    private static long? BestPriceFirst(OrderView order)
    {
        if (order.WorkingPrice is not { } price)
        {
            return null;
        }

        return order.Terms.Side == Side.Buy ? -price.Units : price.Units;
    }

    private static IEnumerable<string?> Heading(SymbolStatus status) =>
    [
        $"{status.Symbol} at {new Moment(status.Date, status.Time)}, after seq {status.Seq}",
        $"Phase      {Keywords<Phase>.NameOf(status.Phase)}{For(status.Auction)}{Because(status)}",
        status.ShortSaleTest ? "Shorts     under the price test" : null,
        $"NBBO       {Words.PriceOrDash(status.Nbbo.Bid)} bid, {Words.PriceOrDash(status.Nbbo.Ask)} offered",
        $"Bands      {status.Bands?.ToString() ?? "none"}{In(status.LimitState)}",
        status.Collars is { } collars ? $"Collars    {collars}" : null,
        $"Last sale  {Words.PriceOrDash(status.LastSale)}, with {status.Volume:N0} traded here today",
        status.Update is { } update
            ? $"Indicative {Words.PriceOrDash(update.IndicativePrice)}{For(update.Kind)}"
            : null,
    ];

    private static string For(TradeKind? auction) =>
        auction is { } kind ? $", for the {Keywords<TradeKind>.NameOf(kind)} auction" : "";

    private static string Because(SymbolStatus status) => status switch
    {
        { HaltReason: { } reason } => $" ({Keywords<HaltKind>.NameOf(reason)})",
        { HasExpired: true } => " (expired)",
        _ => "",
    };

    private static string In(LimitState state) => state == LimitState.Normal ? "" : $", in a {state} State";

    private static string[] Row(OrderView order) =>
    [
        $"{order.Order}", TermWords.Of(order.Terms), Keywords<OrderPlace>.NameOf(order.Place),
        Words.PriceOrDash(order.WorkingPrice), $"{order.Open:N0}", $"{order.Shown:N0}",
    ];

    private static IEnumerable<string> Level(IReadOnlyList<DepthLevel> levels, int row) =>
        row < levels.Count
            ? [$"{levels[row].Price}", $"{levels[row].Qty:N0}", $"{levels[row].Orders:N0}"]
            : ["", "", ""];
}
