namespace Uncross.Market.Tests;

/// <summary>
/// An auction with no quotes and no earlier sale, by trying every tick and handing out one share at a time.
/// </summary>
internal sealed class NaiveAuction(TradeKind kind, bool isEtp, decimal last, List<EnterOrder> orders)
{
    public IEnumerable<(string, string, int, decimal)> Trades()
    {
        var (low, high) = Range();
        var price = Ticks().Where(tick => tick >= low && tick <= high).MinBy(tick =>
        {
            var buys = Willing(Side.Buy, tick).Sum(order => order.Terms.Qty);
            var sells = Willing(Side.Sell, tick).Sum(order => order.Terms.Qty);
            return (
                -Math.Min(buys, sells),
                kind == TradeKind.VolatilityClose ? 0 : Math.Abs(buys - sells),
                Math.Abs(tick - last),
                tick);
        });
        if (kind == TradeKind.VolatilityClose
            && new[] { Side.Buy, Side.Sell }.Any(side => Willing(side, price).All(order => order.Terms.IsMarket)))
        {
            price = last;
        }

        return Shares(Side.Buy, price).Zip(Shares(Side.Sell, price)).GroupBy(pair => pair)
            .Select(fill => (fill.Key.First.Id, fill.Key.Second.Id, fill.Count(), price));
    }

    private IEnumerable<decimal> Ticks()
    {
        for (var tick = last < 2 ? 0.5m : 10; tick < last * 2; tick += tick < 1 ? 0.0001m : 0.01m)
        {
            yield return tick;
        }
    }

    private (decimal Low, decimal High) Range()
    {
        if (kind is TradeKind.Halt or TradeKind.Ipo && !isEtp)
        {
            return (0, decimal.MaxValue);
        }

        var width = kind == TradeKind.Halt
            ? (last <= 3 ? 0.15m : last * 0.05m)
            : last * (last <= 25 ? 0.10m : last <= 50 ? 0.05m : 0.03m);
        return kind == TradeKind.Halt ? (Nearest(last - width), Nearest(last + width)) : (last - width, last + width);

        static decimal Nearest(decimal price) => Math.Round(price, price < 1 ? 4 : 2, MidpointRounding.AwayFromZero);
    }

    private IEnumerable<EnterOrder> Willing(Side side, decimal price) => orders.Where(order =>
        order.Terms.Side == side
        && (order.Terms.Limit?.Dollars is not { } limit || (side == Side.Buy ? limit >= price : limit <= price)));

    private IEnumerable<(string Id, int Class)> Shares(Side side, decimal price) =>
        from order in Willing(side, price)
        from share in Enumerable.Range(0, order.Terms.Qty)
        let shareClass = kind is not (TradeKind.Open or TradeKind.Close)
            ? 0
            : order.Terms.Display == 0 ? 1 : share >= order.Terms.Display ? 2 : 0
        orderby !order.Terms.IsMarket, order.Terms.Limit?.Dollars * (side == Side.Buy ? -1 : 1), shareClass
        select (order.Order.Id, shareClass);
}
