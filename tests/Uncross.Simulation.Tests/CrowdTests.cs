using Microsoft.Extensions.Logging.Abstractions;
using static Uncross.Simulation.Tests.SimulatedVenue;

namespace Uncross.Simulation.Tests;

public class CrowdTests
{
    private const string Acme = $$"""
        {{Friday}}
        {"type":"list","symbol":"ACME","previousClose":20,"tier":1}
        """;

    private const string Family = $$"""
        {{Acme}}
        {"type":"list","symbol":"FARM","listing":"NYSE","previousClose":80,"tier":1}
        {"type":"list","symbol":"ACME171215P00020000","kind":"option","underlying":"ACME"}
        {"time":"10:30","type":"order","symbol":"ACME171215P00020000","id":"p","side":"buy","qty":30,"price":"market"}
        """;

    private const string Shocks = """
        {"activity":0.3,"shocks":[{"time":"11:00","move":"-8%"},{"time":"15:56","symbol":"ACME","imbalance":9000}]}
        """;

    private static readonly TimeOfDay Open = TimeOfDay.At(9, 30);
    private static readonly TimeOfDay Close = TimeOfDay.At(16, 0);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public Task Other_seeds_give_the_same_events_too(int seed) =>
        The_same_seed_and_live_commands_give_the_same_events_whatever_the_steps_and_restarts(seed);

    [Theory]
    [InlineData(1)]
    public async Task The_same_seed_and_live_commands_give_the_same_events_whatever_the_steps_and_restarts(int seed)
    {
        var random = new Random(seed);
        var end = Moment.EndOf(new DateOnly(2017, 12, 5));
        var live = new Dictionary<Moment, string>
        {
            [At("10:00")] = "{'type':'order','symbol':'ACME','id':'big','side':'buy','qty':9000,'price':30}",
            [At("10:10")] =
                "{'type':'order','symbol':'FARM','member':'SIM-MAKER1','id':'x','side':'buy','qty':5,'price':78}",
            [At("12:00")] = "{'type':'cancelAll','member':'SIM-MAKER2','lockOut':true}",
        };
        await using var jumping = new SimulatedVenue(Family, seed, Shocks);
        await using var stepping = new SimulatedVenue(Family, seed, Shocks);

        await PlayAsync(jumping, [end], restartEvery: int.MaxValue);
        await PlayAsync(
            stepping, [At("10:00:05"), At("11:00"), .. Steps(random, 40, At("00:00"), end)], restartEvery: 7);

        Assert.Equal(jumping.Database.Events(), stepping.Database.Events());
        Assert.Equal(
            3, stepping.EventsOf<AuctionHeld>("ACME").Count(held => held is { Kind: TradeKind.Close, Qty: > 0 }));
        stepping.Database.AssertHolds();

        async Task PlayAsync(SimulatedVenue venue, List<Moment> steps, int restartEvery)
        {
            foreach (var (count, step) in steps.Union(live.Keys).Order().Index())
            {
                await venue.MoveAsync(step);
                await (live.TryGetValue(step, out var command) ? venue.SendAsync(command) : Task.CompletedTask);
                await (count % restartEvery == restartEvery - 1 ? venue.StopAsync() : Task.CompletedTask);
            }
        }
    }

    [Fact]
    public async Task A_run_gives_the_events_of_a_served_day_and_another_seed_does_not()
    {
        await using var served = new SimulatedVenue(Family, seed: 1, Shocks);
        await using var run = new SimulatedVenue(Family, seed: 1, Shocks);
        await using var other = new SimulatedVenue(Family, seed: 2, Shocks);
        using var plan = PlaybackPlan.Read(Scenario.Parse(Family));

        await served.MoveAsync("21:00");
        await other.MoveAsync("21:00");
        foreach (var until in new[] { "10:15", "11:02", "21:00" })
        {
            var settings = run.Settings with { Clock = ClockPlan.File, Recording = null };
            await using var node = await Node.StartAsync(settings, run.Database, NullLoggerFactory.Instance);
            await new FilePlayer(node).PlayAsync(plan, "test", At(until), null, default);
        }

        Assert.Equal(served.Database.Events(), run.Database.Events());
        Assert.NotEqual(served.EventsOf<Trade>("ACME"), other.EventsOf<Trade>("ACME"));
    }

    [Theory]
    [InlineData("'previousClose':0.98,'tier':2", "")]
    [InlineData("'previousClose':0.02", "")]
    [InlineData("'previousClose':310000,'roundLot':1,'tier':1", "")]
    [InlineData("'previousClose':600,'tier':1", ",'rules':{'edition':2026}")]
    [InlineData("'previousClose':45,'kind':'etp','tier':1", ",'hours':'earlyClose'")]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public Task The_market_is_sound_at_any_price_and_on_any_day(string terms, string day) =>
        The_market_is_sound_has_no_rejections_and_is_busiest_at_the_open_and_the_close(terms, day);

    [Theory]
    [InlineData("'previousClose':20,'tier':1", "")]
    [InlineData("'previousClose':80,'listing':'NYSE','tier':1", "")]
    public async Task The_market_is_sound_has_no_rejections_and_is_busiest_at_the_open_and_the_close(
        string terms, string day)
    {
        var scenario = $"{{'type':'day','date':'2017-12-01'{day}}}\n{{'type':'list','symbol':'ANY',{terms}}}";
        await using var venue = new SimulatedVenue(scenario.Replace('\'', '"'), seed: 5);
        await venue.MoveAsync("21:00");
        var close = day.Contains("early", StringComparison.Ordinal) ? TimeOfDay.At(13, 0) : Close;
        var halfHour = TimeSpan.FromMinutes(30);

        var journal = venue.JournalOf("ANY");
        var volumes = new[] { Open, TimeOfDay.At(11, 0), close - halfHour }
            .Select(from => MarketQuality.Of(journal, from, from + halfHour).Volume)
            .ToList();
        Assert.InRange(MarketQuality.Of(journal, Open, close).Sound, 0.99, 1);
        Assert.Empty(venue.EventsOf<Rejected>("ANY"));
        Assert.True(volumes[0] > 1.5 * volumes[1] && volumes[2] > 1.5 * volumes[1], string.Join(", ", volumes));
        Assert.Equal(3, venue.EventsOf<Trade>("ANY").Select(trade => trade.Kind).Distinct().Count());
        Assert.All(
            venue.EventsOf<Accepted>("ANY"),
            order => Assert.StartsWith("SIM", order.Order.Member, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("buy", 1)]
    [InlineData("sell", -1)]
    public async Task A_large_order_moves_the_price_for_the_rest_of_the_day_and_the_book_refills(string side, int sign)
    {
        await using var calm = new SimulatedVenue(Acme, seed: 4);
        await using var hit = new SimulatedVenue(Acme, seed: 4);
        await calm.MoveAsync("11:00");
        await hit.MoveAsync("11:00");

        await hit.SendAsync(
            $"{{'type':'order','symbol':'ACME','id':'big','side':'{side}','qty':20000,'price':'market'}}");
        var swept = await MovedAsync();
        var shownAfterSweep = await ShownAsync(hit);
        await hit.MoveAsync("11:02");
        await calm.MoveAsync("11:02");

        Assert.InRange(swept, 0.02m, 0.2m);
        Assert.True(await ShownAsync(hit) > Math.Max(shownAfterSweep, await ShownAsync(calm) / 2));
        var later = new List<decimal>();
        for (var minute = 10; minute < 60; minute++)
        {
            await hit.MoveAsync($"11:{minute}");
            await calm.MoveAsync($"11:{minute}");
            later.Add(await MovedAsync());
        }

        Assert.InRange(later.Average(), 0.005m, swept);

        async Task<decimal> MovedAsync() =>
            sign * ((await hit.StatusAsync(
                "ACME")).Nbbo.Midpoint - (await calm.StatusAsync("ACME")).Nbbo.Midpoint)!.Value.Dollars;

        async Task<long> ShownAsync(SimulatedVenue venue)
        {
            var depth = await venue.Venue.DepthAsync(new Symbol("ACME"), 100, default);
            return (sign > 0 ? depth.Asks : depth.Bids).Sum(level => level.Qty);
        }
    }

    [Theory]
    [InlineData("ACME", "'time':'11:00','move':'8%'", TradeKind.Halt)]
    [InlineData("ACME", "'time':'11:00','move':'-30%'", TradeKind.Halt)]
    [InlineData("ACME", "'time':'11:00','halt':'volatility'", TradeKind.Halt)]
    [InlineData("ACME", "'time':'15:52','halt':'volatility'", TradeKind.VolatilityClose)]
    [InlineData("ACME", "'time':'15:52','move':'12%'", TradeKind.VolatilityClose)]
    [InlineData("FARM", "'time':'11:00','move':'-8%'", TradeKind.OpeningProcess)]
    public async Task One_line_stages_a_pause_and_its_auction(string symbol, string shock, TradeKind auction)
    {
        var settings = $"{{'activity':0.5,'shocks':[{{'symbol':'{symbol}',{shock}}}]}}".Replace('\'', '"');
        await using var venue = new SimulatedVenue(Family, seed: 6, settings);

        await venue.MoveAsync("16:01");

        Assert.Contains(venue.EventsOf<AuctionHeld>(symbol).Skip(1), held => held.Kind == auction && held.Qty > 0);
        Assert.Equal(Phase.AfterHours, (await venue.StatusAsync(symbol)).Phase);
        Assert.Empty(venue.EventsOf<Rejected>(symbol));
    }

    [Theory]
    [InlineData(80_000)]
    [InlineData(-80_000)]
    public async Task A_staged_imbalance_is_published_and_answered_and_moves_the_close(int shares)
    {
        await using var venue = new SimulatedVenue(
            Acme, 7, $$"""{"shocks":[{"time":"15:50","imbalance":{{shares}}}]}""");
        await venue.MoveAsync("15:50:05");
        var update = (await venue.StatusAsync("ACME")).Update!.Value;
        await venue.MoveAsync("15:59:59");
        var before = (await venue.StatusAsync("ACME")).Nbbo.Midpoint!.Value;

        await venue.MoveAsync("16:00");

        var close = venue.EventsOf<AuctionHeld>("ACME")[^1];
        Assert.InRange((double)(update.BuyQty - update.SellQty) / shares, 0.7, 1.3);
        Assert.True(close.Qty >= Math.Abs(shares), $"{close}");
        Assert.Equal(Math.Sign(shares), close.Price!.Value.CompareTo(before));
    }

    [Fact]
    public async Task The_settings_set_a_symbols_activity_and_volatility()
    {
        const string Settings =
            """{"volatility":"0%","symbols":{"FARM":{"activity":0},"WILD":{"volatility":"8%","activity":2}}}""";
        await using var venue = new SimulatedVenue(
            Family + "\n" + """{"type":"list","symbol":"WILD","previousClose":20}""", seed: 8, Settings);

        await venue.MoveAsync("15:00");

        Assert.Empty(venue.EventsOf<Accepted>("FARM"));
        Assert.True(RangeOf("WILD") > 4 * RangeOf("ACME"));
        Assert.True(venue.EventsOf<Accepted>("WILD").Count > venue.EventsOf<Accepted>("ACME").Count);

        long RangeOf(string symbol)
        {
            var prices = venue.EventsOf<Trade>(symbol).ConvertAll(trade => trade.Price.Units);
            return prices.Max() - prices.Min();
        }
    }

    [Fact]
    public async Task Each_session_of_Market_Close_has_a_match_and_the_short_sale_test_causes_no_rejection()
    {
        const string Scenario = """
            {"type":"day","date":"2017-12-01","rules":{"edition":2026}}
            {"type":"list","symbol":"GRID","listing":"NASDAQ","previousClose":33}
            {"time":"14:00","type":"shortSaleTest","symbol":"GRID","on":true}
            """;
        await using var venue = new SimulatedVenue(Scenario, seed: 3);

        await venue.MoveAsync("16:01");

        Assert.Equal(4, venue.EventsOf<MarketCloseSize>("GRID").Count(size => size.Qty > 0));
        Assert.Contains(venue.EventsOf<Cancelled>("GRID"), order => order.Reason == CancelReason.ShortSaleTest);
        Assert.Empty(venue.EventsOf<Rejected>("GRID"));
    }

    [Fact]
    public async Task Where_a_file_sets_the_price_the_crowd_follows_it()
    {
        // The file's quote climbs from 20.00 to 26.00, which is far beyond the crowd's own volatility.
        var quotes =
            from count in Enumerable.Range(0, 1200)
            let bid = Price.Of(20 + (count / 2 / 100m))
            let quote = new ReportQuote("ARCA", new Quote(bid, bid + Price.Of(0.02m)))
            select new ScenarioLine(0, At("09:30").Date, Open + TimeSpan.FromSeconds(count * 10), new("ACME"), quote);
        await using var venue = new SimulatedVenue(Scenario.Parse(Acme).Concat(quotes), seed: 9);

        await venue.MoveAsync("12:50");

        Assert.InRange(venue.EventsOf<Trade>("ACME")[^1].Price.Dollars, 25.8m, 26.1m);
    }
}
