using Xunit.Sdk;

namespace Uncross.Market.Tests;

/// <summary>What must never trade, on the random days of both editions.</summary>
public class ProhibitionTests
{
    [Theory]
    [MemberData(nameof(RandomDayTests.Seeds), MemberType = typeof(RandomDayTests))]
    public void No_restricted_short_trades_at_or_under_the_NBB_unless_it_is_excused(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed), lines => WatchShortSales(lines));

    [Theory]
    [MemberData(nameof(RandomDayTests.Seeds), MemberType = typeof(RandomDayTests))]
    public void Nothing_trades_after_a_lock_out_or_an_expiry(int seed) =>
        Shrinking.Check(seed, RandomDay.Lines(seed), lines => WatchBans(lines));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_random_days_of_each_edition_put_those_rules_to_the_test(int firstSeed)
    {
        var days = Enumerable.Range(0, 10).Select(number => RandomDay.Lines(firstSeed + (3 * number))).ToList();
        var shortSales = days.SelectMany(WatchShortSales).ToList();
        var bans = days.SelectMany(WatchBans).ToList();

        TradeKind[] kinds = [TradeKind.Continuous, TradeKind.Open, TradeKind.Close, TradeKind.Halt];
        Assert.Empty(kinds.Except(shortSales.SelectMany(watch => watch.Checked)));
        Assert.Contains(shortSales, watch => watch.ExcusedTrades > 0);
        Assert.Contains(bans, watch => watch.TriedAfterLockOut > 0);
        Assert.Contains(bans, watch => watch.TriedAfterExpiry > 0);
    }

    [Fact]
    public void The_watch_on_short_sales_fails_on_a_market_that_ignores_the_test()
    {
        var events = Story.Play("""
            list previousClose=20
            10:00 buy b 100 19
            sell s 100 19 side=short
            """)["ACME"].Log.All.ToList();
        var accepted = events.FindIndex(stamped => stamped.Event is Accepted);
        events.Insert(accepted, events[accepted] with { Event = new ShortSaleTestChanged(On: true) });

        Assert.Throws<TrueException>(() => new ShortSaleWatch(new Symbol("ACME")).Follow(events));
    }

    private static List<ShortSaleWatch> WatchShortSales(IReadOnlyList<ScenarioLine> lines)
    {
        var watches = new List<ShortSaleWatch>();
        foreach (var player in new RulesVenue().PlayToEnd(lines).Players)
        {
            watches.Add(new ShortSaleWatch(player.Market.Symbol));
            watches[^1].Follow(player.Log.All);
        }

        return watches;
    }

    private static List<BanWatch> WatchBans(IReadOnlyList<ScenarioLine> lines)
    {
        var watches = new Dictionary<Player, BanWatch>();
        new RulesVenue { AfterInput = Follow }.PlayToEnd(lines);
        return [.. watches.Values];

        void Follow(Player player, IReadOnlyList<StampedEvent> events)
        {
            watches.TryAdd(player, new BanWatch());
            watches[player].Follow(player, events);
        }
    }
}
