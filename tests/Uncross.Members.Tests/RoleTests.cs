using System.Net;
using System.Text;
using System.Text.Json;

namespace Uncross.Members.Tests;

public class RoleTests(MembersVenue venue) : IClassFixture<MembersVenue>
{
    private Exchange Exchange => venue.Exchange;

    [Fact]
    public void No_route_shows_a_members_orders_to_anyone_but_it_and_the_operator()
    {
        var routes = JsonSerializer.Deserialize<JsonElement>(Exchange.Text("/openapi/v1.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .Where(path => path.Value.TryGetProperty("get", out _))
            .Select(
                path => new StringBuilder(path.Name).Replace("{symbol}", "ACME").Replace("{number}", "1").ToString());

        foreach (var route in routes.Append("/v1/symbols?status=true"))
        {
            foreach (var member in new[] { null, "STRANGER", "BETA", "TAPE" })
            {
                using var response = Exchange.Request(route, null, member);
                var isOpen = !route.StartsWith("/v1", StringComparison.Ordinal) && route != "/metrics";
                var isStranger = member is null or "STRANGER";
                var isRefused = response.StatusCode == HttpStatusCode.Unauthorized;
                Assert.True(isOpen || isRefused == isStranger, $"{route} gave {member} {response.StatusCode}");

                // In another test BETA guesses an id, and its own rejected cancel repeats the guess.
                var secrets = $"ALPHA|(?<!\"member\":\"{member}\",\"id\":\")secret-|7777|7727";
                Assert.DoesNotMatch(secrets, new StreamReader(response.Content.ReadAsStream()).ReadToEnd());
            }
        }

        Assert.Equal(4, Exchange.Events("ACME", "accepted", "ALPHA").Count);
        Assert.Equal(5, Exchange.Events("ACME", "accepted", "OPS").Count);
    }

    [Fact]
    public void A_trade_names_only_the_readers_own_side()
    {
        string Parties(string member)
        {
            var fields = Assert.Single(Exchange.Events("ACME", "trade", member)).EnumerateObject();
            return string.Join(' ', fields.SkipWhile(field => field.Name != "qty").Select(field => field.Value));
        }

        Assert.Equal(
            ["50 ALPHA secret-hidden sell", "50 BETA b1 sell", "50 sell", "50 ALPHA secret-hidden BETA b1 sell"],
            [Parties("ALPHA"), Parties("BETA"), Parties("TAPE"), Parties("OPS")]);
        Assert.Contains("\"sellId\":\"b1\"", venue.TradeReply, StringComparison.Ordinal);
        Assert.DoesNotMatch("ALPHA|secret", venue.TradeReply);
    }

    [Theory]
    [InlineData("OPS", "member=BETA", "accepted trade")]
    [InlineData("OPS", "member=ALPHA&type=rejected,trade", "rejected trade")]
    [InlineData("OPS", "type=listed&type=trade", "listed trade")]
    [InlineData("OPS", "type=trade&limit=1&unknown=1", "trade")]
    [InlineData("ALPHA", "member=ALPHA&type=trade", "trade")]
    [InlineData("ALPHA", "member=BETA", "")]
    [InlineData("TAPE", "member=ALPHA", "")]
    [InlineData("TAPE", "type=accepted", "")]
    public void The_filters_choose_among_the_events_that_the_reader_may_see(string reader, string query, string types)
    {
        var events = Exchange.Text($"/v1/symbols/ACME/events?{query}", null, reader)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !line.Contains("unknownOrder", StringComparison.Ordinal));

        Assert.Equal(types, string.Join(' ', events.Select(line => JsonElement.Parse(line).GetProperty("type"))));
    }

    [Theory]
    [InlineData("type=trades", "'trades' is not one of accepted")]
    [InlineData("member=A&member=B", "give one member")]
    public async Task A_wrong_filter_is_named(string query, string cause)
    {
        using var response = Exchange.Request($"/v1/symbols/ACME/events?{query}", null, "OPS");

        new Reply(response, await response.Content.ReadAsStringAsync()).AssertProblem(400, cause);
    }

    [Fact]
    public void The_live_stream_is_filtered_too()
    {
        using var response = Exchange.Request(
            "/v1/symbols/ACME/events?type=accepted&member=BETA", null, "OPS", ("Accept", "text/event-stream"));
        using var lines = new StreamReader(response.Content.ReadAsStream());

        Assert.StartsWith("id: ", lines.ReadLine(), StringComparison.Ordinal);
        Assert.Contains("\"id\":\"b1\"", lines.ReadLine(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_live_stream_hides_the_same()
    {
        using var response = Exchange.Request("/v1/symbols/ACME/events", null, "BETA", ("Accept", "text/event-stream"));
        using var lines = new StreamReader(response.Content.ReadAsStream());

        for (var line = ""; !line.Contains("\"trade\"", StringComparison.Ordinal);)
        {
            Assert.DoesNotMatch("ALPHA|secret", line = lines.ReadLine()!);
        }
    }

    [Theory]
    [InlineData("BETA", "'type':'order','id':'o','side':'buy','qty':1,'price':1")]
    [InlineData("BETA", "'type':'cancel','id':'o'")]
    [InlineData("BETA", "'type':'replace','id':'o','qty':2")]
    [InlineData("BETA", "'type':'cross','id':'o','qty':1,'price':1")]
    [InlineData("BETA", "'type':'order','id':'o','side':'buy','qty':1,'price':1.00001")]
    [InlineData("BETA", "'type':'cancelAll'")]
    [InlineData("BETA", "'type':'unlock'")]
    [InlineData("TAPE", "'type':'quote','venue':'X'")]
    [InlineData("TAPE", "'type':'print','venue':'X','qty':1,'price':20")]
    [InlineData("TAPE", "'type':'print','venue':'X','qty':1,'price':20.00001")]
    [InlineData("TAPE", "'type':'bands','lower':1,'upper':99")]
    [InlineData("TAPE", "'type':'officialClose','price':20")]
    [InlineData("OPS", "'type':'list','previousClose':20")]
    [InlineData("OPS", "'type':'designate','venue':'X'")]
    [InlineData("OPS", "'type':'resume'")]
    [InlineData("OPS", "'type':'suspend','auction':'halt'")]
    [InlineData("OPS", "'type':'reschedule','auction':'halt','to':'11:00'")]
    [InlineData("OPS", "'type':'review','tradeId':9")]
    public void Each_command_needs_its_role(string allowed, string command) =>
        OnlyFor(allowed, "/v1/commands", $"{{'symbol':'MORE',{command}}}");

    [Theory]
    [InlineData("BETA", "CLIENT", HttpStatusCode.OK)]
    [InlineData("BETA", "BETA", HttpStatusCode.OK)]
    [InlineData("CLIENT", "BETA", HttpStatusCode.Forbidden)]
    [InlineData("SMALL", "CLIENT", HttpStatusCode.Forbidden)]
    [InlineData("BETA", "NOBODY", HttpStatusCode.Forbidden)]
    public void A_cross_names_only_a_contra_member_that_has_agreed(string sender, string contra, HttpStatusCode status)
    {
        var cross = $"{{'symbol':'MORE','type':'cross','id':'o','qty':1,'price':1,'contraMember':'{contra}'}}";

        using var response = Exchange.Request("/v1/commands", cross, sender);

        Assert.Equal(status, response.StatusCode);
    }

    [Theory]
    [InlineData("/v1/commands", "{'type':'breaker','level':9}")]
    [InlineData("/v1/clock", "{'speed':0}")]
    [InlineData("/v1/cluster", null)]
    [InlineData("/metrics", null)]
    public void The_venue_as_a_whole_is_the_operators(string route, string? body) => OnlyFor("OPS", route, body);

    [Theory]
    [InlineData("BETA")]
    [InlineData("OPS")]
    public void Nobody_can_act_as_another_member(string member)
    {
        // An operator may cancel for anyone, which KillSwitchTests covers.
        foreach (var command in new[]
        {
            member == "OPS" ? "'type':'order','side':'buy','qty':1,'price':1" : "'type':'cancel'",
            "'type':'replace','qty':1",
            "'type':'replace','price':1.00001",
        })
        {
            using var response = Exchange.Request(
                "/v1/commands", $"{{{command},'symbol':'ACME','member':'ALPHA','id':'secret-stop'}}", member);
            Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
        }

        Assert.Contains(
            "unknownOrder",
            Exchange.Post("{'type':'cancel','symbol':'ACME','id':'secret-stop'}", "BETA"),
            StringComparison.Ordinal);
        Assert.Empty(Exchange.Events("ACME", "cancelled", "OPS"));
    }

    [Fact]
    public void One_members_idempotency_key_does_not_fetch_anothers_answer()
    {
        foreach (var member in new[] { "ALPHA", "BETA" })
        {
            using var response = Exchange.Request(
                "/v1/commands", "{'type':'cancel','symbol':'MORE','id':'k'}", member, ("Idempotency-Key", "same"));
            Assert.Contains(
                member, new StreamReader(response.Content.ReadAsStream()).ReadToEnd(), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("BETA", null, "Password")]
    [InlineData("BETA", "ALPHA", "Password")]
    [InlineData("OPS", "OPS", "trader role")]
    public void A_FIX_logon_needs_the_members_own_token_and_moves_nothing_without_it(
        string member, string? tokenOf, string text)
    {
        using var real = Exchange.LogOn("BETA", withToken: true);
        real.Send("35=5");
        while (real.Next() is not null)
        {
        }

        using var impostor = new FixClient(member, tokenOf is null ? null : Exchange.TokenOf(tokenOf));
        var answer = impostor.LogOn(Exchange.FixPort, "141=Y|", Exchange.Certificate)!;

        Assert.Equal("5", answer[35]);
        Assert.Contains(text, answer[58], StringComparison.Ordinal);
        Assert.Equal(real.NextIn, real.LogOn(Exchange.FixPort, "", Exchange.Certificate)!.Number(34));
        Assert.DoesNotContain("token-of", Exchange.Log, StringComparison.Ordinal);
    }

    [Fact]
    public void Size_and_notional_limits_hold_over_both_protocols()
    {
        using var firm = Exchange.LogOn("SMALL", withToken: true);

        firm.Ask("35=D|11=a|55=MORE|54=1|38=1001|40=2|44=1", "150=8|103=3|58=quantity of 1000~");
        firm.Ask("35=D|11=a|55=MORE|54=1|38=1000|40=2|44=10.01", "150=8|103=3|58=notional~");
        firm.Ask("35=D|11=a|55=MORE|54=1|38=501|40=1|59=7", "150=8|103=3");
        firm.Ask("35=D|11=a|55=MORE|54=1|38=1000|40=2|44=10", "150=0");
        firm.Ask("35=G|11=b|41=a|38=1000|44=11", "35=9|58=notional~");
        Assert.Contains(
            "limitExceeded",
            Exchange.Post("{'type':'replace','symbol':'MORE','id':'a','price':11}", "SMALL"),
            StringComparison.Ordinal);
        Assert.Contains(
            "limitExceeded",
            Exchange.Post("{'type':'order','symbol':'MORE','id':'h','side':'buy','qty':1001,'price':1}", "SMALL"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_message_rate_holds_over_both_protocols_and_comes_back()
    {
        using var firm = Exchange.LogOn("SLOW", withToken: true);
        const string cancel = "{'type':'cancel','symbol':'MORE','id':'x'}";

        firm.Wire.Write(
            string.Concat(
                Enumerable.Range(0, 300)
                    .Select(n => firm.Framed($"35=D|11={n}|55=MORE|54=1|38=1|40=2|44=1", firm.NextOut++))));
        var answers = Enumerable.Range(0, 300).Select(_ => firm.Expect("35=8")).ToLookup(report => report[103]);
        using var tooMany = Exchange.Request(
            "/v1/commands", $"[{string.Join(',', Enumerable.Repeat(cancel, 6))}]", "SLOW");

        Assert.InRange(answers[null].Count(), 5, 150);
        Assert.Equal(300, answers[null].Count() + answers["3"].Count());
        Assert.All(answers["3"], report => Assert.Contains("rate limit of 5", report[58], StringComparison.Ordinal));
        Assert.Equal(
            (HttpStatusCode.TooManyRequests, true), (tooMany.StatusCode, tooMany.Headers.RetryAfter is not null));
        Wait.Until("the allowance to come back", () =>
        {
            using var response = Exchange.Request("/v1/commands", cancel, "SLOW");
            return response.IsSuccessStatusCode;
        });
    }

    private void OnlyFor(string allowed, string route, string? body)
    {
        foreach (var member in new[] { null, "BETA", "TAPE", "OPS" })
        {
            using var response = Exchange.Request(route, body, member);
            Assert.Equal(member is null
                ? HttpStatusCode.Unauthorized
                : member == allowed ? HttpStatusCode.OK : HttpStatusCode.Forbidden,
                response.StatusCode);
        }
    }
}
