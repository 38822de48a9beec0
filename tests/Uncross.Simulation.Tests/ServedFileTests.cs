using static Uncross.Simulation.Tests.SimulatedVenue;

namespace Uncross.Simulation.Tests;

/// <summary>
/// A file that is played as the clock passes gives the events of a run, and live orders meet its own.
/// </summary>
public class ServedFileTests
{
    private const string RestingThenCancelled = $$"""
        {{Friday}}
        {"type":"list","symbol":"ACME","previousClose":20}
        {"time":"10:00","type":"order","symbol":"ACME","id":"s1","side":"sell","qty":100,"price":20}
        {"time":"10:01","type":"cancel","symbol":"ACME","id":"never"}
        {"time":"11:00","type":"replace","symbol":"ACME","id":"s1","qty":50}
        {"time":"11:01","type":"cancel","symbol":"ACME","id":"s1"}
        {"time":"12:00","type":"list","symbol":"LATE","previousClose":5}
        {"time":"13:00","type":"breaker","level":1}
        """;

    [Theory]
    [InlineData(1, 1500)]
    [InlineData(2, 1500)]
    [InlineData(3, 1500)]
    [InlineData(4, 40_000)]
    public async Task Random_days_give_the_same_events_whatever_the_steps_and_restarts(int seed, int commands)
    {
        var lines = RandomDay.Lines(seed, commands);
        var random = new Random(seed);
        await using var venue = new SimulatedVenue(lines);
        var onLines = random.GetItems([.. lines.Skip(1)], 5).Select(line => new Moment(line.Date, line.Time));
        var steps = Steps(
            random, commands > 1500 ? 1 : 20, new(lines[1].Date, lines[1].Time), Moment.EndOf(lines[^1].Date));

        foreach (var step in steps.Concat(onLines).Order())
        {
            await venue.MoveAsync(step);
            if (random.Next(10) == 0)
            {
                await venue.StopAsync();
            }
        }

        Assert.Equal(PlayingTests.Expected(lines), venue.Database.Events());
        venue.Database.AssertHolds();
    }

    [Fact]
    public async Task A_series_follows_its_underlying_in_the_files_order_and_a_day_that_the_file_lacks_is_left_out()
    {
        var lines = Scenario.Parse(PlayingTests.SeriesDay);
        await using var venue = new SimulatedVenue(lines);
        Moment[] steps =
        [
            At("10:00"), At("10:05"), At("11:15"), new(new DateOnly(2017, 12, 2), TimeOfDay.At(12, 0)),
            Moment.EndOf(lines[^1].Date),
        ];

        foreach (var step in steps)
        {
            await venue.MoveAsync(step);
            await venue.StopAsync();
        }

        Assert.Equal(PlayingTests.Expected(lines), venue.Database.Events());
    }

    [Fact]
    public async Task A_running_clock_plays_the_file_and_lists_its_symbols_with_nobody_asking()
    {
        var lines = Scenario.Parse(RestingThenCancelled);
        var expected = PlayingTests.Expected(lines);
        await using var venue = new SimulatedVenue(lines);
        await venue.MoveAsync("09:00");

        await venue.Venue.SetClockAsync(null, null, ClockPlan.MaxSpeed, default);

        await Wait.UntilAsync("the day to be played", () => !expected.Except(venue.Database.Events()).Any());
    }

    [Fact]
    public async Task A_restart_with_a_later_clock_plays_through_and_is_no_outage()
    {
        var lines = Scenario.Parse(RestingThenCancelled);
        await using var venue = new SimulatedVenue(lines);
        await venue.MoveAsync("09:00");
        await venue.StopAsync();

        venue.Settings = venue.Settings with { Clock = ClockPlan.Simulated(At("17:00"), 0) };
        await venue.MoveAsync("23:00");

        Assert.Equal(PlayingTests.Expected(lines), venue.Database.Events());
    }

    [Theory]
    [InlineData("FIRM1")]
    [InlineData("HOUSE")]
    public async Task A_recorded_cancel_of_an_order_that_a_live_one_has_filled_is_counted(string member)
    {
        await using var venue = new SimulatedVenue(RestingThenCancelled);
        await venue.MoveAsync("10:30");
        await venue.SendAsync(
            $"{{'type':'order','symbol':'ACME','member':'{member}','id':'b','side':'buy','qty':100,'price':20}}");
        await venue.StopAsync();
        await venue.MoveAsync("11:30");

        Assert.Equal("s1", Assert.Single(venue.EventsOf<Trade>("ACME")).Seller.Order.Id);
        Assert.Equal("never", Assert.Single(venue.EventsOf<Rejected>("ACME")).Order?.Id);
        Assert.Contains(
            "\nuncross_recorded_orders_missed_total 2\n", await venue.MetricsAsync(), StringComparison.Ordinal);
        venue.Database.AssertHolds();
    }

    [Fact]
    public async Task A_live_order_that_meets_nothing_leaves_the_files_own_rejections()
    {
        await using var venue = new SimulatedVenue(RestingThenCancelled);
        await venue.MoveAsync("09:45");
        await venue.SendAsync("{'type':'order','symbol':'ACME','id':'b','side':'buy','qty':100,'price':19}");
        await venue.MoveAsync("11:30");

        Assert.Equal("never", Assert.Single(venue.EventsOf<Rejected>("ACME")).Order?.Id);
    }

    [Fact]
    public async Task A_symbol_is_unknown_until_the_file_lists_it_and_one_from_outside_hears_the_files_breaker()
    {
        await using var venue = new SimulatedVenue(RestingThenCancelled);
        await venue.MoveAsync("11:59:59");
        await venue.SendAsync("{'type':'list','symbol':'MINE','previousClose':7}");
        await venue.SendAsync("{'type':'cancelAll','lockOut':true}");
        await Assert.ThrowsAsync<UnlistedSymbolException>(() => venue.StatusAsync("LATE"));

        await venue.MoveAsync("13:00");
        await venue.SendAsync("{'type':'order','symbol':'LATE','id':'b','side':'buy','qty':100,'price':5}");

        Assert.Equal(RejectReason.LockedOut, Assert.Single(venue.EventsOf<Rejected>("LATE")).Reason);
        Assert.Equal(Phase.QuoteOnly, (await venue.StatusAsync("MINE")).Phase);
    }

    [Fact]
    public async Task The_clocks_own_days_follow_the_files_last()
    {
        await using var venue = new SimulatedVenue(RestingThenCancelled);
        var monday = new DateOnly(2017, 12, 4);

        await venue.MoveAsync(new Moment(monday, TimeOfDay.At(10, 0)));

        var status = await venue.StatusAsync("LATE");
        Assert.Equal((monday, Phase.Regular), (status.Date, status.Phase));
    }

    [PostgresFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task Three_nodes_give_the_events_of_one_though_the_clocks_node_dies_during_a_move()
    {
        var lines = RandomDay.Lines(seed: 7, commands: 4000);
        var end = Moment.EndOf(lines[^1].Date);
        await using var alone = new SimulatedVenue(lines, seed: 3);
        await alone.MoveAsync(end);
        using var database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        int[] ports = [Loopback.FreePort(), Loopback.FreePort(), Loopback.FreePort()];
        var settings = alone.Settings with
        {
            Seeds = [.. ports.Select(port => $"127.0.0.1:{port}")],
            Failover = new() { AcceptablePause = TimeSpan.FromSeconds(8) },
        };
        var nodes = await Task.WhenAll(ports.Select(port => StartAsync(settings with { Port = port }, database)));
        try
        {
            var dying = nodes.Single(node => node.Members().Any(member => member is { IsSelf: true, HasClock: true }));
            var staying = nodes.First(node => node != dying).Venue;
            await staying.SetClockAsync(lines[0].Date, TimeOfDay.At(11, 0), null, default);

            var move = staying.SetClockAsync(end.Date, TimeOfDay.At(12, 0), null, default);
            await Wait.UntilAsync("the move to begin", () => staying.Clock.Now.Date == end.Date);
            await dying.DisposeAsync();
            nodes = [.. nodes.Except([dying])];
            await Task.WhenAny(move);
            await Wait.UntilAsync("the rest of the day", () => TryMoveAsync(staying, end));

            Assert.Equal(alone.Database.Events(), database.Events());
            database.AssertHolds();
        }
        finally
        {
            await Task.WhenAll(nodes.Select(node => node.DisposeAsync().AsTask()));
        }
    }

    private static async Task<bool> TryMoveAsync(Venue venue, Moment to)
    {
        try
        {
            await venue.SetClockAsync(to.Date, to.Time, null, default);
            return true;
        }
        catch (VenueUnavailableException)
        {
            return false;
        }
    }
}
