using System.Globalization;

namespace Uncross.Pitch.Tests;

/// <summary>A feed handler against a crowd, on a feed that loses, doubles and swaps datagrams.</summary>
public sealed class RecoveryTests : IDisposable
{
    private static readonly string[] Symbols = ["ACME", "VOLT", "DUSK", "FARM"];

    private readonly DatagramPort _live = new();
    private readonly DatagramPort _resent = new();

    [Fact]
    public Task A_handler_joins_late_recovers_its_losses_and_follows_the_feed_through_a_kill() =>
        PlayAsync(seed: 1, "09:29:30");

    [Theory]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    [InlineData(2, "15:58:00")]
    public Task So_it_does_through_the_close(int seed, string start) => PlayAsync(seed, start);

    [PostgresFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public void One_node_of_a_cluster_publishes_and_another_goes_on_with_its_numbers()
    {
        using var cluster = new ExchangeCluster(3, variables: new()
        {
            ["UNCROSS_FEED"] = _live.Address,
            ["UNCROSS_FAILOVER_STABLE_AFTER"] = "5s",
        });
        var publisher = Assert.Single(
            cluster.Nodes, node => node.Log.Contains("publishes the feed", StringComparison.Ordinal));
        var other = cluster.Nodes.First(node => node != publisher);
        other.Post($"{ApiClient.List("ACME")},{ApiClient.Order("ACME", "a")}");
        var before = _live.Until(message => message.Type == 0x22);

        publisher.Kill();

        var after = _live.Until(message => message.Type == 0x22);
        var sequenced = before.Concat(after).Where(message => message.Type >= 0).ToList();
        Assert.Equal(Enumerable.Range(1, sequenced.Count), sequenced.Select(message => (int)message.Sequence));
        Assert.Contains(after, message => message.Type == 0x97);
        Assert.Equal(before[^1].Bytes[6..], after[^1].Bytes[6..]);
    }

    public void Dispose()
    {
        _live.Dispose();
        _resent.Dispose();
    }

    private static string AddressOf(Served node, string port) => node.Addresses.GetProperty(port).GetString()!;

    private static async Task<List<string>> BookAsync(Served node, string symbol)
    {
        var book = (await node.Http.SendAsync($"/v1/symbols/{symbol}/book")).Json;
        return [.. Levels("bids", "B").Concat(Levels("asks", "S")).Order()];

        IEnumerable<string> Levels(string name, string side) => book.GetProperty(name).EnumerateArray().Select(
            level => $"{side} {(long)(level.GetProperty("price").GetDecimal() * 10_000)} {level.GetProperty("qty")}");
    }

    private static async Task FollowAsync(FeedHandler handler, Served node, TimeOnly from, int steps)
    {
        for (var step = 1; step <= steps; step++)
        {
            await node.MoveAsync($"{from.Add(TimeSpan.FromSeconds(step)):HH:mm:ss}");
        }

        var books = await Task.WhenAll(Symbols.Select(symbol => BookAsync(node, symbol)));
        Assert.Contains(books, book => book.Count > 2);
        handler.FollowUntil(
            AddressOf(node, "gap-proxy"),
            () => books.Index().All(book => handler.Book(Symbols[book.Index]).SequenceEqual(book.Item)));
    }

    private async Task PlayAsync(int seed, string start)
    {
        using var scratch = new Scratch();
        var began = TimeOnly.Parse(start, CultureInfo.InvariantCulture);
        string[] flags =
        [
            "--db", "j.db", "--symbols", Checkout.PathOf("samples/symbols.jsonl"), "--crowd", $"{seed}",
            "--clock", $"2017-12-01T{start}", "--speed", "0", "--feed", _live.Address, "--feed-resend", _resent.Address,
            "--gap-proxy", "127.0.0.1:0", "--spin", "127.0.0.1:0", "--feed-faults",
            $"drop=5%,double=2%,swap=2%,seed={seed}",
        ];
        var handler = new FeedHandler(_live, _resent);
        using (var node = await Served.StartAsync(scratch, flags))
        {
            await node.MoveAsync($"{began.Add(TimeSpan.FromSeconds(20)):HH:mm:ss}");
            handler.Spin(AddressOf(node, "spin"));
            await FollowAsync(handler, node, began.Add(TimeSpan.FromSeconds(20)), steps: 80);

            // It dies with this minute's messages stored, on their way, or not yet made.
            await node.MoveAsync($"{began.Add(TimeSpan.FromSeconds(160)):HH:mm:ss}");
        }

        using var again = await Served.StartAsync(scratch, flags);
        await FollowAsync(handler, again, began.Add(TimeSpan.FromSeconds(160)), steps: 40);

        Assert.Equal(1, handler.Clears);
        Assert.InRange(handler.GapRequests, 1, int.MaxValue);
        Assert.NotEmpty(handler.ExecutionIds);
        Assert.Distinct(handler.ExecutionIds);
    }
}
