namespace Uncross.Simulation.Tests;

public class DemoTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public Task Other_seeds_stage_the_same_day(int seed) =>
        The_day_has_every_kind_of_auction_an_extension_and_an_elected_stop(seed);

    [Theory]
    [InlineData(1)]
    public async Task The_day_has_every_kind_of_auction_an_extension_and_an_elected_stop(int seed)
    {
        using var scenario = DemoDay.OpenScenario();
        using var settings = DemoDay.OpenCrowdSettings();
        await using var venue = new SimulatedVenue(scenario.ReadSmallText(), seed, settings.ReadSmallText());

        await venue.MoveAsync("16:03");

        var symbols = venue.Venue.Listings.All.Select(symbol => symbol.Name).ToList();
        var traded = symbols.SelectMany(venue.EventsOf<Trade>).Select(trade => trade.Kind);
        Assert.Equal([TradeKind.Cross], Enum.GetValues<TradeKind>().Except(traded));
        Assert.Equal([0, 1], venue.EventsOf<CollarsSet>("BOLT").Select(collars => collars.Extension));
        Assert.Single(venue.EventsOf<Elected>("BOLT171215C00042000"));
        Assert.Empty(symbols.SelectMany(venue.EventsOf<Rejected>));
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
