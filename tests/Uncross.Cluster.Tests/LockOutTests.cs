using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class LockOutTests : IDisposable
{
    private const string LockOut = """{"type":"cancelAll","lockOut":true}""";
    private const string Unlock = """{"type":"unlock"}""";

    private readonly Scratch _scratch = new();
    private readonly JournalDatabase _database;

    public LockOutTests() => _database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);

    public void Dispose()
    {
        _database.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public async Task It_outlives_a_restart_reaches_later_listings_and_ends_with_the_day()
    {
        await using (var first = await StartAsync())
        {
            await first.Venue.SendAsync($"[{ApiClient.List("OLD")},{LockOut}]");
        }

        await using (var node = await StartAsync())
        {
            var venue = node.Venue;
            Assert.True(await IsLockedOutAsync(venue, "OLD"));
            Assert.True(await IsLockedOutAsync(venue, "NEW", listsIt: true));

            await venue.SendAsync("""{"type":"unlock","symbol":"OLD"}""");
            Assert.False(await IsLockedOutAsync(venue, "OLD"));
            Assert.True(await IsLockedOutAsync(venue, "NEWER", listsIt: true));

            await venue.SetClockAsync(Friday.AddDays(3), TimeOfDay.At(10, 0), null, default);
            Assert.False(await IsLockedOutAsync(venue, "NEW"));
            Assert.False(await IsLockedOutAsync(venue, "MONDAY", listsIt: true));
        }

        _database.AssertHolds();
    }

    [Fact]
    public async Task A_repeat_gets_the_first_answer_and_locks_nothing_again()
    {
        await using var node = await StartAsync();
        var venue = node.Venue;
        await IsLockedOutAsync(venue, "OLD", listsIt: true);
        var first = await venue.SendAsync(LockOut, "key");
        await venue.SendAsync($"[{ApiClient.List("BETWEEN")},{Unlock}]");

        Assert.IsType<Cancelled>(Assert.Single(first).Event.Event);
        Assert.Equal(first, await venue.SendAsync(LockOut, "key"));
        await Assert.ThrowsAsync<KeyReusedException>(() => venue.SendAsync(Unlock, "key"));
        Assert.False(await IsLockedOutAsync(venue, "OLD"));
        Assert.False(await IsLockedOutAsync(venue, "BETWEEN"));
        Assert.False(await IsLockedOutAsync(venue, "AFTER", listsIt: true));
    }

    [Fact]
    public async Task A_listing_that_races_a_lock_out_or_an_unlock_ends_up_like_every_other_symbol()
    {
        await using var node = await StartAsync();
        for (var round = 0; round < 20; round++)
        {
            var locks = round % 2 == 0;
            var listing = node.Venue.SendAsync(ApiClient.List($"S{round}"));
            await node.Venue.SendAsync(locks ? LockOut : Unlock);
            await listing;

            Assert.Equal(locks, await IsLockedOutAsync(node.Venue, $"S{round}"));
        }
    }

    [Fact]
    public async Task Cancelling_in_an_underlying_does_not_elect_the_members_stop_in_a_series()
    {
        await using var node = await StartAsync();
        await node.Venue.SendAsync("""
            [{"type":"list","symbol":"VOLT","previousClose":40},
             {"type":"list","symbol":"CALL","kind":"option","underlying":"VOLT"},
             {"type":"bands","symbol":"VOLT","lower":38,"upper":42},
             {"type":"order","symbol":"CALL","id":"stop","side":"buy","qty":10,"price":"market","stop":1.50},
             {"type":"order","symbol":"VOLT","id":"atBand","side":"buy","qty":100,"price":42},
             {"type":"quote","symbol":"CALL","venue":"CBOE","bid":1.55,"ask":1.70}]
            """);

        var outcome = await node.Venue.SendAsync("""{"type":"cancelAll"}""");

        var events = outcome.Select(happened => happened.Event.Event).ToList();
        Assert.Contains(new LimitStateChanged(LimitState.Normal), events);
        Assert.Equal(["stop", "atBand"], events.OfType<Cancelled>().Select(cancelled => cancelled.Order.Id));
    }

    [Fact]
    public void The_clocks_snapshot_keeps_what_stands_and_the_keys()
    {
        var chain = new Chain(Streams.Clock);
        var state = new ClockState();
        var restored = new ClockState();
        var operators = new CancelAll("A") { LockOut = true, By = "OPS" };
        Command[] commands = [operators, new CancelAll("A") { LockOut = true }, new Unlock("A")];
        var uses = commands.Select(command => Submission.RequestOf([command], null))
            .Select(request => new KillSwitchUse { Day = 5, Input = request.Inputs, Key = request.Key, Listed = 7 })
            .ToList();
        state.Apply(chain.Append(new Entry { Clock = new ClockChange { KillSwitchUses = { uses } } }));

        restored.Apply(chain.Append(new Entry { Clock = state.Whole() }));

        Assert.Equal([operators], restored.KillSwitchUses.StandingOn(5));
        Assert.All(uses, use => Assert.Equal(7, restored.KillSwitchUses.FirstWith(use.Key)?.Listed));
    }

    private static async Task<bool> IsLockedOutAsync(Venue venue, string symbol, bool listsIt = false)
    {
        var order = ApiClient.Order(symbol, Guid.NewGuid().ToString());
        var outcome = await venue.SendAsync(listsIt ? $"[{ApiClient.List(symbol)},{order}]" : order);
        var answer = outcome.Select(happened => happened.Event.Event)
            .Single(happened => happened is Accepted or Rejected);
        Assert.True(answer is Accepted or Rejected { Reason: RejectReason.LockedOut }, answer.ToString());
        return answer is Rejected;
    }

    private Task<Node> StartAsync() =>
        ReadyNodeAsync(_database, new NodeSettings(VenueRules.Default, ClockPlan.Simulated(At("10:00"), 0)));
}
