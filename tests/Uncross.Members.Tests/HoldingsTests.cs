namespace Uncross.Members.Tests;

public class HoldingsTests
{
    private static readonly string[] Names = ["A", "B", "C"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_members_orders_and_position_follow_the_market_through_random_days(int seed) =>
        Assert.Contains(typeof(Replaced), Play(RandomDay.Lines(seed, commands: 1000, days: 2)));

    [Fact]
    public void Busts_and_corrections_count()
    {
        const string Day = """
            {'type':'day','date':'2017-12-01'}
            {'type':'list','symbol':'X','previousClose':20}
            {'type':'list','symbol':'Y','listing':'NYSE','previousClose':80}
            {'time':'10:00','type':'order','symbol':'X','member':'A','id':'a','side':'buy','qty':100,'price':20}
            {'type':'order','symbol':'X','member':'B','id':'b','side':'sell','qty':100,'price':20}
            {'type':'order','symbol':'X','member':'A','id':'a','side':'buy','qty':300,'price':23}
            {'type':'order','symbol':'X','member':'B','id':'b','side':'sell','qty':200,'price':23}
            {'type':'review','symbol':'X','tradeId':2}
            {'type':'order','symbol':'Y','member':'A','id':'a','side':'buy','qty':500,'price':'market','tif':'close'}
            {'type':'order','symbol':'Y','member':'B','id':'b','side':'sell','qty':300,'price':'market','tif':'close'}
            {'time':'16:01','type':'officialClose','symbol':'Y','price':80.25}
            {'type':'officialClose','symbol':'Y','price':80.30}
            {'type':'officialClose','symbol':'Y','price':80.10}
            """;

        var seen = Play(Scenario.Parse(Day.Replace('\'', '"')));

        Assert.Superset(new HashSet<Type> { typeof(Busted), typeof(Corrected) }, seen);
    }

    /// <returns>The types of the events.</returns>
    private static HashSet<Type> Play(IEnumerable<ScenarioLine> lines)
    {
        var seen = new HashSet<Type>();
        var holdings = new Dictionary<(Symbol, string), SymbolHoldings>();
        new RulesVenue { AfterInput = Check }.PlayToEnd(lines);
        return seen;

        void Check(Player player, IReadOnlyList<StampedEvent> events)
        {
            seen.UnionWith(events.Select(stamped => stamped.Event.GetType()));
            var symbol = player.Market.Symbol;
            foreach (var member in Names)
            {
                holdings.TryAdd((symbol, member), new SymbolHoldings(member, symbol));
                Follow(holdings[(symbol, member)], member, player, events);
            }
        }
    }

    private static void Follow(
        SymbolHoldings holdings, string member, Player player, IReadOnlyList<StampedEvent> events)
    {
        foreach (var stamped in events.Where(stamped => stamped.Event.IsPublished))
        {
            Write(holdings, stamped.Stamp, (dynamic)stamped.Event);
        }

        var live = player.Market.Orders().Where(order => order.Order.Member == member).OrderBy(order => order.Number);
        var expected = live.Select(order => (order.Order.Id, order.Terms, order.Open, order.Filled));
        var actual = holdings.Orders.Select(order => (order.Id, order.Terms, order.Open, order.Filled));
        if (!expected.SequenceEqual(actual))
        {
            // This says what differs, but is too slow to call after every input.
            Assert.Equal(expected, actual);
        }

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
