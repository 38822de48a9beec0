using System.Net;
using System.Text.Json;
using static Uncross.Web.Tests.ConsoleVenue;

namespace Uncross.Web.Tests;

[Collection(SharedConsole.Name)]
public class ConsoleRouteTests(ConsoleVenue venue)
{
    [Fact]
    public async Task The_activity_stream_names_no_other_member_and_sends_only_what_has_changed()
    {
        venue.NextDay("10:00:00");
        var symbol = venue.List("A");
        venue.Order(Other, symbol, "secret", "sell", 300, "20");
        var path = $"/v1/activity?symbol={Uri.EscapeDataString(symbol)}&member={Uri.EscapeDataString(Trader)}";
        using var response = venue.Exchange.Request(path, null, Trader, ("Accept", "text/event-stream"));
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(90));
        using var lines = new StreamReader(await response.Content.ReadAsStreamAsync(patience.Token));
        Assert.Equal(1, (await NextAsync("page")).GetProperty("total").GetInt32());

        venue.Order(Trader, symbol, "mine", "buy", 100, "20");
        var fill = Assert.Single((await NextAsync("fills")).EnumerateArray());
        Assert.Equal("<b>mine", fill.GetProperty("id").GetString());
        venue.Order(Other, symbol, "secret2", "buy", 200, "20");
        Assert.Equal(symbol, (await NextAsync("trades"))[0].GetProperty("symbol").GetString());
        for (var minute = 0; minute < 70; minute++)
        {
            venue.MoveClock($"{new TimeOnly(11, 0).AddMinutes(minute):HH:mm}");
            venue.Operate(symbol, $"'type':'print','venue':'A','qty':100,'price':20.{minute + 1:00}");
        }

        decimal[] trend = [];
        while (trend is not [.., 20.70m])
        {
            trend = (await NextAsync("symbols"))[0].GetProperty("trend").Deserialize<decimal[]>()!;
        }

        Assert.InRange(trend.Length, 32, 64);
        Assert.Equal([20m, .. trend[1..].Order()], trend);
        while ((await MessageAsync()).EnumerateObject().Select(part => part.Name).ToList() is not ["clock"])
        {
            // Once all is sent, a heartbeat has the clock alone.
        }

        Assert.Equal(HttpStatusCode.Forbidden, StatusOf(path, Other));

        async Task<JsonElement> MessageAsync()
        {
            var line = (await lines.ReadLineAsync(patience.Token))!;
            await lines.ReadLineAsync(patience.Token);
            Assert.DoesNotMatch($"{Other}|secret", line);
            return JsonSerializer.Deserialize<JsonElement>(line["data: ".Length..]);
        }

        async Task<JsonElement> NextAsync(string part)
        {
            while (true)
            {
                if ((await MessageAsync()).TryGetProperty(part, out var found) && found.GetRawText() != "[]")
                {
                    return found;
                }
            }
        }
    }

    [Fact]
    public void An_auction_without_an_order_equals_the_real_auction_of_the_other_orders()
    {
        venue.NextDay("15:50:00");
        var whole = venue.List("W1");
        var lacking = venue.List("W2");
        var crowd = Enumerable.Range(0, 501).Select(number =>
            $"{{'type':'order','symbol':'{whole}','id':'{number}','side':'buy','qty':1,'price':19,'tif':'close'}}");
        venue.Exchange.Post(string.Join(',', crowd), Other);
        venue.Order(Trader, whole, "mover", "buy", 900, "market", ",'tif':'close'");
        foreach (var symbol in new[] { whole, lacking })
        {
            venue.Order(Other, symbol, "b1", "buy", 200, "20.10", ",'tif':'close'");
            venue.Order(Other, symbol, "s1", "sell", 300, "20.05", ",'tif':'close'");
            venue.Order(Other, symbol, "s2", "sell", 900, "20.30", ",'display':100");
        }

        venue.MoveClock("15:59:00");
        var coming = venue.Get($"{PathOf(whole)}/coming-auction").GetProperty("auction");
        venue.MoveClock("16:01:00");

        // The first auction is the empty open, which ran as the symbol was listed.
        var real = venue.Get($"{PathOf(whole)}/auctions/2?perSide=true");
        var path = $"{PathOf(whole)}/auctions/2/without?member={Uri.EscapeDataString(Trader)}&id=%3Cb%3Emover";
        Assert.Equal("900 at 20.30", Result(real));
        Assert.Equal(Result(real), Result(coming.GetProperty("ifRunNow")));
        var without = venue.Get(path).GetProperty("auction");
        Assert.Equal(Result(venue.Get($"{PathOf(lacking)}/auctions/2")), Result(without));
        Assert.Equal(503, real.GetProperty("buyCount").GetInt32());
        Assert.Equal("sell", real.GetProperty("orders")[500].GetProperty("side").GetString());
        Assert.Equal(HttpStatusCode.NotFound, StatusOf(path + "x", Operator));
        Assert.Equal("{}", venue.Get($"{PathOf(whole)}/coming-auction").GetRawText());
        Assert.Equal($"{coming}", $"{venue.Get($"{PathOf(whole)}/coming-auction?at=15:58").GetProperty("auction")}");
        Assert.Equal(HttpStatusCode.Forbidden, StatusOf($"{PathOf(whole)}/coming-auction?at=15:58", Trader));
        Assert.Equal(HttpStatusCode.Forbidden, StatusOf(path, Trader));

        static string Result(JsonElement auction) => $"{auction.GetProperty("qty")} at {auction.GetProperty("price")}";
    }

    [Theory]
    [InlineData("/v1/activity?simbol=A", "field 'simbol'")]
    [InlineData("/v1/activity?limit=201", "field 'limit'")]
    [InlineData("/v1/activity", "text/event-stream")]
    [InlineData("/v1/symbols/A/days?date=2017-12-01", "takes no parameters")]
    [InlineData("/v1/symbols/A/coming-auction?time=10:00", "takes only date and at")]
    [InlineData("/v1/symbols/A/auctions/1/without?member=A&order=1", "field 'order'")]
    [InlineData("/v1/symbols/A/auctions/1/without?member=A", "field 'id'")]
    public async Task A_wrong_or_unknown_parameter_is_named(string path, string cause)
    {
        using var response = venue.Exchange.Request(path, null, Operator);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(cause, await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }

    private HttpStatusCode StatusOf(string path, string member)
    {
        using var response = venue.Exchange.Request(path, null, member);
        return response.StatusCode;
    }
}
