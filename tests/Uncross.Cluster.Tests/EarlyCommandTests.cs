using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>An array that alternates between an underlying and its series acts as if each command went alone.</summary>
public sealed class EarlyCommandTests : IDisposable
{
    private static readonly Symbol Volt = new("VOLT");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task It_takes_one_commit_for_each_symbol_while_the_condition_stays()
    {
        var commands = Enumerable.Range(0, 50).SelectMany(number => new[] { Bid(number, 40), MarketOrder(number) });
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        await using var node = await StartAsync(database);
        var before = node.Venue.Journal.Of(Volt).Length;

        await node.Venue.SendAsync($"[{string.Join(',', commands)}]");

        Assert.Equal(before + 1, node.Venue.Journal.Of(Volt).Length);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task It_gives_the_same_events_when_Limit_States_come_and_go_and_again_for_its_key(int seed)
    {
        var random = new Random(seed);
        var commands = Enumerable.Range(0, 80).Select(number => random.Next(12) switch
        {
            0 => $"{Bid(number, 42)},{MarketOrder(number)}",
            1 =>
                """{"type":"order","symbol":"VOLT","id":"s","side":"sell","qty":500,"price":41,"tif":"ioc"}""",
            2 when number > 60 => """{"type":"unlock"}""",
            < 7 => Bid(number, 40),
            _ => MarketOrder(number),
        }).ToList();

        var together = await EventsOfAsync([string.Join(',', commands)]);
        var alone = await EventsOfAsync(commands);

        Assert.Contains(alone, each => each.Event.Event is Rejected { Reason: RejectReason.UnderlyingLimitState });
        Assert.Equal(alone, together);
    }

    private static string Bid(int id, int price) =>
        $$"""{"type":"order","symbol":"VOLT","id":"{{id}}","side":"buy","qty":100,"price":{{price}}}""";

    private static string MarketOrder(int id) =>
        $$"""{"type":"order","symbol":"CALL","id":"{{id}}","side":"buy","qty":1,"price":"market"}""";

    private static async Task<Node> StartAsync(JournalDatabase database)
    {
        var settings = new NodeSettings(Formats.VenueRules.Default, ClockPlan.Simulated(At("10:00"), 0));
        var node = await ReadyNodeAsync(database, settings);
        await node.Venue.SendAsync("""
            [{"type":"list","symbol":"VOLT","previousClose":40},
             {"type":"list","symbol":"CALL","kind":"option","underlying":"VOLT"},
             {"type":"bands","symbol":"VOLT","lower":38,"upper":42}]
            """);
        return node;
    }

    private async Task<List<SymbolEvent>> EventsOfAsync(List<string> arrays)
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var events = new List<SymbolEvent>();
        await using (var node = await StartAsync(database))
        {
            foreach (var (number, array) in arrays.Index())
            {
                var first = await node.Venue.SendAsync($"[{array}]", $"{number}");
                Assert.Equal(first, await node.Venue.SendAsync($"[{array}]", $"{number}"));
                events.AddRange(first);
            }
        }

        database.AssertHolds();
        return events;
    }
}
