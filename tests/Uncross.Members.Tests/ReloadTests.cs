using System.Net;
using System.Text.Json;

namespace Uncross.Members.Tests;

/// <summary>The sessions that the members file allows, and what becomes of them when it is read again.</summary>
public class ReloadTests
{
    private const string Operator = "{'name':'OPS','roles':['operator']}";
    private const string Order = "35=D|55=ACME|54=1|38=500|40=2|44=20|47=A|11=";

    [Fact]
    public void A_good_file_takes_effect_a_bad_one_does_not_and_a_withdrawn_token_ends_its_sessions()
    {
        using var exchange = new Exchange(members: ["{'name':'ALPHA'}", "{'name':'BETA'}", Operator]).Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}", "OPS");
        using var main = exchange.LogOn("ALPHA", withToken: true);
        using var cboe = exchange.LogOnAsCboe("ALPHA", "0001", withToken: true);
        using var beta = exchange.LogOn("BETA", withToken: true);
        using var stream = exchange.Request("/v1/members/ALPHA/events", null, "ALPHA", ("Accept", "text/event-stream"));
        cboe.Ask(Order + "a", "150=0");

        File.WriteAllText(exchange.PathOf("members.json"), "{\"members\":[]}");
        exchange.ReloadMembers();
        Assert.Contains("is refused", exchange.Log, StringComparison.Ordinal);
        main.ExpectNothing();
        Assert.Equal(HttpStatusCode.Unauthorized, exchange.Request("/v1/symbols").StatusCode);

        var newToken = $"{{'name':'ALPHA','credentials':['{Credential.Of("another")}']}}";
        exchange.WriteMembers([newToken, "{'name':'BETA','maxOrderQty':100}", "{'name':'GAMMA'}", Operator]);
        exchange.ReloadMembers();

        main.Expect("35=5|58=token~");
        cboe.Expect("35=5|58=token~");
        Assert.ThrowsAny<IOException>(() => stream.Content.ReadAsStream().CopyTo(Stream.Null));
        Assert.Equal(HttpStatusCode.Unauthorized, exchange.Request("/v1/me", null, "ALPHA").StatusCode);
        beta.Ask(Order + "b", "150=8|103=3");
        exchange.LogOn("GAMMA", withToken: true).Dispose();
        Wait.Until("the cancel on disconnect", () => exchange.Events("ACME", "cancelled", "OPS").Count == 1);
    }

    [Fact]
    public void A_member_that_lists_its_sessions_has_only_those_and_an_operator_sees_where_they_are()
    {
        const string Alpha = """
            {'name':'ALPHA','maxOrderQty':900,'sessions':[
              {'subId':'0001','trustedAddresses':['127.0.0.0/8'],'cancelOnDisconnect':'none','tradeCorrections':true},
              {'subId':'0002','trustedAddresses':['192.0.2.1']},
              {'subId':'D','kind':'drop'}]}
            """;
        using var exchange = new Exchange(members: [Alpha, "{'name':'BETA'}", Operator]).Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}", "OPS");
        using var trusted = exchange.LogOnAsCboe("ALPHA", "0001");
        using var drop = exchange.LogOnAsCboe("ALPHA", "D", "DROP", withToken: true);
        Assert.Contains("Password", Refusal("56=BATS|50=0002", null), StringComparison.Ordinal);
        Assert.Contains("Password", Refusal("56=BATS|50=0001|57=DROP", null), StringComparison.Ordinal);
        Assert.Contains("Password", Refusal("56=BATS|50=D|57=DROP", "BETA"), StringComparison.Ordinal);
        Assert.Contains("no session", Refusal("56=BATS|50=0003", "ALPHA"), StringComparison.Ordinal);

        trusted.Ask(Order.Replace("44=20", "44=23", StringComparison.Ordinal) + "a", "150=0");
        exchange.Post("{'type':'order','symbol':'ACME','id':'s','side':'sell','qty':100,'price':23}", "BETA");
        var fill = trusted.Expect("150=1");
        var alpha = JsonElement.Parse(exchange.Text("/v1/members?limit=1", null, "OPS")).EnumerateArray().Single();
        exchange.Post("{'type':'review','symbol':'ACME','tradeId':1}", "OPS");

        trusted.Expect($"35=UCC|20=1|19={fill[17]}|42={fill[60]}");
        drop.Expect("150=1");
        drop.ExpectNothing();
        Assert.Equal("ALPHA 1 2300.00 {\"maxOrderQty\":900}", Fields(alpha, "member liveOrders grossExecuted limits"));
        var sessions = alpha.GetProperty("sessions").EnumerateArray().ToList();
        Assert.Equal(
            ["drop D True", "orders 0001 True", "orders 0002 False"],
            sessions.Select(session => Fields(session, "kind subId loggedOn")));
        Assert.Matches("^127.0.0.1:[0-9]+ 127.0.0.1:[0-9]+$", Fields(sessions[1], "node peer"));
        Assert.Equal(HttpStatusCode.Forbidden, exchange.Request("/v1/members", null, "ALPHA").StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, exchange.Request("/v1/members?x=1", null, "OPS").StatusCode);

        string? Refusal(string target, string? tokenOf)
        {
            using var client =
                new FixClient("ALPHA", tokenOf is null ? null : Exchange.TokenOf(tokenOf)) { Target = target };
            return client.LogOn(exchange.FixPort)?[58];
        }
    }

    [Fact]
    public void A_venue_whose_own_CompID_is_Cboes_keeps_its_own_dialect()
    {
        using var exchange = new Exchange(members: ["{'name':'ALPHA'}", Operator], compId: "BATS").Start();
        exchange.Post("{'type':'list','symbol':'ACME','previousClose':20}", "OPS");
        using var alpha = exchange.LogOnAsCboe("ALPHA", "0001", withToken: true);

        alpha.Ask("35=D|11=a|55=ACME|54=1|38=100|40=2|44=20|59=3", "150=0|9730=");

        alpha.Expect("150=4|58=unfilled");
    }

    private static string Fields(JsonElement item, string names) =>
        string.Join(' ', names.Split(' ').Select(name => item.GetProperty(name)));
}
