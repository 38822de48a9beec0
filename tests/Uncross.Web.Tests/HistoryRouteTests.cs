namespace Uncross.Web.Tests;

public sealed class HistoryRouteTests
{
    [Fact]
    public async Task The_chart_the_replay_and_the_auctions_follow_a_journal_that_is_being_written()
    {
        using var scratch = new Scratch();
        await using var sandbox = await Sandbox.StartAsync(scratch.PathOf("live.db"));
        var http = sandbox.Http;
        await http.SubmitAsync(
            $"[{ApiClient.List("LIVE")},{ApiClient.Order("LIVE", "b1")},{ApiClient.Order("LIVE", "s1", "sell")}]");
        Assert.Equal(1, (await http.SendAsync("/v1/symbols/LIVE/chart")).Json.GetProperty("trades").GetArrayLength());

        await http.SendAsync("/v1/clock", """{"time":"11:00:00"}""");
        await http.SubmitAsync(
            $$"""[{{ApiClient.Order("LIVE", "b2")}},{"type":"halt","symbol":"LIVE"},"""
            + $"{ApiClient.Order("LIVE", "s2", "sell")}]");
        await http.SendAsync("/v1/clock", """{"time":"11:30:00"}""");

        var whole = (await http.SendAsync("/v1/symbols/LIVE/chart")).Json;
        var partWay = (await http.SendAsync("/v1/symbols/LIVE/chart?until=11:01")).Json;
        Assert.Equal("""[{"from":"11:00:00","to":"11:05:00"}]""", whole.GetProperty("halts").ToString());
        Assert.Equal("""[{"from":"11:00:00"}]""", partWay.GetProperty("halts").ToString());
        Assert.Equal(
            ["halt", "continuous"],
            whole.GetProperty("trades").EnumerateArray().Select(trade => trade.GetProperty("kind").GetString()));
        Assert.Equal(1, partWay.GetProperty("trades").GetArrayLength());

        var then = (await http.SendAsync("/v1/symbols/LIVE/replay?at=11:01")).Json;
        Assert.Equal(
            """quoteOnly [{"price":20.00,"qty":100,"orders":1}]""",
            $"{then.GetProperty("phase")} {then.GetProperty("bids")}");
        Assert.Equal(100, (await http.SendAsync("/v1/symbols/LIVE/auctions/2")).Json.GetProperty("qty").GetInt32());
        var explained = await scratch.UncrossAsync("explain", "LIVE", "--auction", "halt", "--db", "live.db");
        Assert.Contains("100 shares at 20.00", explained, StringComparison.Ordinal);
        var book = await scratch.UncrossAsync("book", "LIVE", "--at", "11:30", "--db", "live.db");
        Assert.Contains("regular", book, StringComparison.Ordinal);

        (await http.SendAsync("/v1/symbols/LIVE/auctions/3")).AssertProblem(404, "has had 2 auctions");
        (await http.SendAsync("/v1/symbols/LIVE/replay?at=11:31")).AssertProblem(404, "to 2017-12-01 11:30:00");
        (await http.SendAsync("/v1/symbols/LIVE/replay?at=soon")).AssertProblem(400, "field 'at'");
        (await http.SendAsync("/v1/symbols/NONE/chart")).AssertProblem(404, "not listed");
    }
}
