using Uncross.Formats;
using Uncross.Market;

namespace Uncross.Simulation.Tests;

public class DemoTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_day_has_every_kind_of_auction_an_extension_and_an_elected_stop(int seed)
    {
        var (date, start) = DemoDay.Start;
        var venue = new RulesVenue().PlayToEnd(
        [
            new ScenarioLine(0, date, start, null, new StartDay(date, DayKind.Full, RuleSettings.Default)),
            .. DemoDay.Listings.Select(
                listed => new ScenarioLine(0, date, start, listed.Symbol, new ListSymbol(listed.Listing))),
            .. DemoDay.Script(seed).Select(line => new ScenarioLine(0, date, line.Time, line.Symbol, line.Command)),
        ]);

        var traded = venue.Players.SelectMany(player => player.Log.OfType<Trade>()).Select(trade => trade.Kind);
        Assert.Equal([TradeKind.Cross], Enum.GetValues<TradeKind>().Except(traded));
        Assert.Equal([0, 1], venue["BOLT"].Log.OfType<CollarsSet>().Select(collars => collars.Extension));
        Assert.Single(venue["BOLT171215C00042000"].Log.OfType<Elected>());
    }

    [Fact]
    public async Task The_demo_serves_its_day_and_then_keeps_off_a_used_journal()
    {
        using var scratch = new Scratch();
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        using var demo = new Running(scratch.Folder, "demo", "--http", address, "--db", "demo.db");
        using var http = new ApiClient(new Uri($"http://{address}"));
        await http.ReadyAsync();

        await Wait.UntilAsync(
            "the crowd to trade",
            async () => (await http.SendAsync("/v1/symbols/ACME/chart")).Json.GetProperty("trades")
                .GetArrayLength() > 0);

        var outcome = await demo.TerminateAsync();
        Assert.Equal(
            (0, $"Open http://{address}/ to watch the day. Ctrl-C stops it."),
            (outcome.Code, outcome.Output.Split('\n')[0]));
        (await scratch.TryAsync("demo", "--db", "demo.db")).AssertRefused(2, "in use already");
    }

    [Fact]
    public void The_day_takes_under_three_minutes()
    {
        var seconds = DemoDay.Pace.Zip(DemoDay.Pace.Skip(1), (pace, next) =>
            (next.From.Nanoseconds - pace.From.Nanoseconds) / TimeOfDay.NanosecondsPerSecond / pace.Speed);

        Assert.InRange(seconds.Sum(), 60, 170);
    }
}
