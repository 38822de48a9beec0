namespace Uncross.Members.Tests;

public class HoldingsTests
{
    private static readonly string[] Names = ["A", "B", "C"];

    [Fact]
    public void A_members_orders_and_position_follow_the_market_through_random_days()
    {
        var seen = new HashSet<Type>();
        for (var seed = 1; seed <= 12; seed++)
        {
            var holdings = new Dictionary<(Symbol, string), SymbolHoldings>();
            var venue = new RulesVenue
            {
                AfterInput = (player, events) =>
                {
                    seen.UnionWith(events.Select(stamped => stamped.Event.GetType()));
                    foreach (var member in Names)
                    {
                        var key = (player.Market.Symbol, member);
                        holdings.TryAdd(key, new SymbolHoldings(member, key.Symbol));
                        Follow(holdings[key], member, player, events);
                    }
                },
            };
            venue.PlayToEnd(RandomDay.Lines(seed, commands: 1500, days: 2));
        }

        Assert.Superset(new HashSet<Type> { typeof(Busted), typeof(Corrected), typeof(Replaced) }, seen);
    }

    private static void Follow(
        SymbolHoldings holdings, string member, Player player, IReadOnlyList<StampedEvent> events)
    {
        foreach (var stamped in events)
        {
            Write(holdings, stamped.Stamp, (dynamic)stamped.Event);
        }

        var live = player.Market.Orders().Where(order => order.Order.Member == member).OrderBy(order => order.Number);
        Assert.Equal(
            live.Select(order => (order.Order.Id, order.Terms, order.Open, order.Filled)),
            holdings.Orders.Select(order => (order.Id, order.Terms, order.Open, order.Filled)));
        if (events.Any(stamped => stamped.Event is Trade or Busted or Corrected))
        {
            var day = player.Market.Now.Date;
            var position = holdings.PositionOn(day, multiplier: 1) ?? new Position(default, 0, 0, 0);
            Assert.Equal(PositionFromTrades(member, player, day), (position.Bought, position.Sold, position.Cash));
        }
    }

    private static void Write<TEvent>(SymbolHoldings holdings, Stamp stamp, TEvent happened)
        where TEvent : struct, IEvent => holdings.Write(stamp, happened);

    // Worked out the slow way: from the day's trades as they finally stand.
    private static (long, long, decimal) PositionFromTrades(string member, Player player, DateOnly day)
    {
        var trades = new Dictionary<long, Trade>();
        foreach (var stamped in player.Log.Published.Where(stamped => stamped.Stamp.Date == day))
        {
            switch (stamped.Event)
            {
                case Trade trade:
                    trades[trade.TradeId] = trade;
                    break;
                case Corrected corrected:
                    trades[corrected.TradeId] = trades[corrected.TradeId] with { Price = corrected.Price };
                    break;
                case Busted busted:
                    Assert.True(trades.Remove(busted.TradeId));
                    break;
            }
        }

        var buys = trades.Values.Where(trade => trade.Buyer.Order.Member == member).ToList();
        var sells = trades.Values.Where(trade => trade.Seller.Order.Member == member).ToList();
        var cash = sells.Sum(trade => trade.Qty * trade.Price.Dollars) - buys.Sum(
            trade => trade.Qty * trade.Price.Dollars);
        return (buys.Sum(trade => trade.Qty), sells.Sum(trade => trade.Qty), cash);
    }
}
