using System.Text.Json;

namespace Uncross.Cli.Tests;

public sealed class LockOutTests : IDisposable
{
    private const string Day = """
        type,date,time,symbol,previousClose,member,id,side,qty,price,lockOut,by
        day,2017-12-01
        list,,,OLD,20
        order,,10:00,OLD,,,first,buy,100,19
        cancelAll,,10:01,,,,,,,,yes,OPS
        list,,10:02,NEW,20
        order,,10:03,NEW,,,second,buy,100,19
        unlock,,10:04,OLD,,,,,,,,OPS
        order,,10:05,OLD,,,third,buy,100,19
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_files_lock_out_reaches_later_listings_and_is_exported_and_explained()
    {
        await _scratch.UncrossAsync("run", _scratch.Write("day.csv", Day), "--db", "day.db");
        var exported = await _scratch.UncrossAsync("export", "--db", "day.db");
        await _scratch.UncrossAsync("run", _scratch.Write("again.jsonl", exported), "--db", "again.db");

        var events = await _scratch.UncrossAsync("events", "--db", "day.db");

        var aboutOrders = events.TrimEnd().Split('\n')
            .Select(line => JsonElement.Parse(line))
            .Where(happened => happened.TryGetProperty("id", out _))
            .Select(happened => $"{happened.GetProperty("type")} {happened.GetProperty("id")}");
        Assert.Equal(
            ["accepted first", "cancelled first", "rejected second", "accepted third", "cancelled third"], aboutOrders);
        Assert.Equal(events, await _scratch.UncrossAsync("events", "--db", "again.db"));
        Assert.Contains("\"lockOut\":true,\"by\":\"OPS\"", exported, StringComparison.Ordinal);
        Assert.Contains(
            "An operator has locked the member out",
            await _scratch.UncrossAsync("explain", "NEW", "--order", "second", "--db", "day.db"),
            StringComparison.Ordinal);
        await _scratch.UncrossAsync("audit", "--db", "day.db");
    }

    [Fact]
    public async Task It_still_stands_when_a_node_serves_on_from_the_file()
    {
        await _scratch.UncrossAsync("run", _scratch.Write("day.csv", Day), "--db", "day.db", "--until", "11:00:00");
        await using var sandbox = await Sandbox.StartAsync(_scratch.PathOf("day.db"), ("clock", "2017-12-01T11:00:00"));

        var reply = await sandbox.Http.SubmitAsync($"[{ApiClient.List("LATER")},{ApiClient.Order("LATER", "b")}]");

        Assert.Equal("rejected lockedOut", reply.Each("type", "reason").Last());
    }
}
