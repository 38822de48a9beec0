namespace Uncross.Members;

/// <summary>Reports a session's fills, and remembers each for a bust or a correction.</summary>
internal sealed class FillReporter(string member, Blotter blotter, Action<OrderReport> send)
{
    /// <param name="order">Null if that side of the trade is not the session's.</param>
    public void Fill(in EventPlace place, MemberOrder? order, in Trade trade)
    {
        if (order is null)
        {
            return;
        }

        order.Leaves -= trade.Qty;
        order.IsCancelled = false;
        order.AddFill(trade.Qty, trade.Price);
        var (date, time, _) = place.Stamp;
        var liquidity = LiquidityOf(order, trade);
        var fill = new Fill(order.OrderId, trade.Price.Units, trade.Kind, liquidity, date.DayNumber, time.Nanoseconds);
        blotter.KeepFill(place.FillName(trade.TradeId, order.Terms.Side), fill, date);
        var answers = trade.Kind == TradeKind.Cross ? CommandType.Cross : (CommandType?)null;
        send(
            ReportOf(
                place.Report(ReportKind.Filled, order), fill, trade.TradeId, trade.Qty) with
            { Answers = answers });
    }

    /// <param name="newPrice">Null for a bust.</param>
    public void Amend(
        in EventPlace place, (OrderKey Buyer, OrderKey Seller) parties, long tradeId, int qty, Price? newPrice)
    {
        foreach (var (side, party) in new[] { (Side.Buy, parties.Buyer), (Side.Sell, parties.Seller) })
        {
            var name = party.Member == member ? place.FillName(tradeId, side) : null;
            if (name is null || blotter.FindFill(name) is not { } fill)
            {
                continue;
            }

            if (blotter.FindByOrderId(fill.OrderId) is not { } order)
            {
                continue;
            }

            order.AddFill(-qty, new Price(fill.PriceUnits));
            if (newPrice is { } price)
            {
                order.AddFill(qty, price);
                blotter.KeepFill(name, fill with { PriceUnits = price.Units }, place.Stamp.Date);
            }

            var report = place.Report(newPrice is null ? ReportKind.Busted : ReportKind.Corrected, order);
            send(ReportOf(report, fill, tradeId, qty) with { CorrectedPrice = newPrice });
        }
    }

    private static OrderReport ReportOf(OrderReport report, Fill fill, long tradeId, int qty)
    {
        var at = new Moment(DateOnly.FromDayNumber(fill.Day), new TimeOfDay(fill.Nanoseconds));
        var trade = new ReportedTrade(tradeId, fill.Kind, new Price(fill.PriceUnits), at);
        return report with { Qty = qty, Liquidity = fill.Liquidity, Trade = trade };
    }

    private static Liquidity LiquidityOf(MemberOrder order, in Trade trade)
    {
        if (trade.Kind != TradeKind.Continuous)
        {
            return Liquidity.Auction;
        }

        var isBuy = order.Terms.Side == Side.Buy;
        if (trade.Aggressor is { } aggressor)
        {
            return isBuy == (aggressor == Side.Buy) ? Liquidity.Removed : Liquidity.Added;
        }

        // The day's settings leave the aggressor out.
        var own = isBuy ? trade.Buyer : trade.Seller;
        var other = isBuy ? trade.Seller : trade.Buyer;
        var hasRested = own.FromShown || (!other.FromShown && order.Terms.Display is not null);
        return hasRested ? Liquidity.Added : Liquidity.Removed;
    }
}
