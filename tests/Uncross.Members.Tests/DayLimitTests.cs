using System.Text.Json;

namespace Uncross.Members.Tests;

public class DayLimitTests
{
    private const string Operator = "{'name':'OPS','roles':['operator']}";
    private const string Gross = "{'name':'GROSS','maxGrossExecuted':5000}";
    private const string Net = "{'name':'NET','maxNetExecuted':5000}";

    [Fact]
    public void Passing_a_limit_cancels_the_members_orders_and_locks_it_out_until_the_limit_is_raised()
    {
        using var exchange = new Exchange(members: [Gross, Net, "{'name':'OTHER'}", Operator]).Start();
        exchange.Post(
            "{'type':'list','symbol':'ACME','previousClose':20},{'type':'list','symbol':'MORE','previousClose':20},"
            + "{'type':'list','symbol':'CALL','kind':'option','underlying':'ACME'}",
            "OPS");
        using var overFix = exchange.LogOn("GROSS", withToken: true);
        overFix.Ask("35=D|11=rests|55=MORE|54=1|38=100|40=2|44=1", "150=0");
        Assert.Equal("accepted", Send("NET", Order("MORE", "rests", "buy", 100, 1)));

        // Each has now bought $4,000 and sold $2,000, with a contract as 100 shares.
        foreach (var member in new[] { "NET", "GROSS" })
        {
            Trade(member, "ACME", "buy", 200, 20);
            Trade(member, "CALL", "sell", 10, 2);
        }

        Assert.Equal("lockedOut", Send("GROSS", Order("ACME", "next", "buy", 100, 1)));
        Assert.Equal("accepted", Send("NET", Order("ACME", "next", "buy", 100, 1)));
        Wait.Until("GROSS's lock-out", () => exchange.Log.Contains("is locked out", StringComparison.Ordinal));
        Assert.Equal("[]", exchange.Text("/v1/members/GROSS/orders", null, "GROSS"));

        Trade("NET", "ACME", "buy", 150, 20);
        Assert.Equal("accepted", Send("NET", Order("ACME", "at-the-limit", "buy", 100, 1)));
        Trade("NET", "ACME", "buy", 1, 20);
        Assert.Equal("lockedOut", Send("NET", Order("ACME", "over", "buy", 100, 1)));

        exchange.WriteMembers([Gross.Replace("5000", "9000", StringComparison.Ordinal), Net, Operator]);
        exchange.ReloadMembers();
        Assert.Contains("lockedOut", exchange.Post("{'type':'unlock'}", "GROSS"), StringComparison.Ordinal);
        exchange.Post("{'type':'unlock','member':'GROSS'},{'type':'unlock','member':'NET'}", "OPS");
        Assert.Equal("accepted", Send("GROSS", Order("ACME", "raised", "buy", 100, 1)));
        Assert.Equal("lockedOut", Send("NET", Order("ACME", "not-raised", "buy", 100, 1)));

        exchange.Text("/v1/clock", "{'date':'2017-12-04','time':'10:00:00'}", "OPS");
        Assert.Equal("accepted", Send("NET", Order("ACME", "monday", "buy", 100, 1)));

        string Send(string member, string command)
        {
            var first = JsonElement.Parse(exchange.Post(command, member))[0];
            return $"{(first.TryGetProperty("reason", out var reason) ? reason : first.GetProperty("type"))}";
        }

        void Trade(string member, string symbol, string side, int qty, int price)
        {
            Send("OTHER", Order(symbol, "other", side == "buy" ? "sell" : "buy", qty, price));
            Assert.Contains(
                "\"trade\"", exchange.Post(Order(symbol, "own", side, qty, price), member), StringComparison.Ordinal);
        }
    }

    // The manual's bound: the limit, plus the orders that were live or in flight when it was passed. Each sender here
    // has one order of $2,000 in flight at a time, and none rests.
    [PostgresFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task On_two_nodes_a_member_overshoots_by_no_more_than_its_orders_in_flight()
    {
        const int Limit = 100_000, OrderValue = 2000, Senders = 6;
        string[] members = [$"{{'name':'GROSS','maxGrossExecuted':{Limit}}}", "{'name':'OTHER'}", Operator];
        using var cluster = new ExchangeCluster(2, members);
        var symbols = Enumerable.Range(0, Senders).Select(number => $"S{number}").ToList();
        foreach (var symbol in symbols)
        {
            cluster.Nodes[0].Post($"{{'type':'list','symbol':'{symbol}','previousClose':20}}", "OPS");
            cluster.Nodes[0].Post(Order(symbol, "offer", "sell", 100_000, 20), "OTHER");
        }

        await Task.WhenAll(symbols.Select((symbol, sender) => Task.Factory.StartNew(
            () => BuyUntilLockedOut(cluster.Nodes[sender % 2], symbol),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

        var positions = JsonElement.Parse(cluster.Nodes[1].Text("/v1/members/GROSS/positions", null, "OPS"));
        var paid = -positions.EnumerateArray().Sum(position => position.GetProperty("cash").GetDecimal());
        Assert.InRange(paid, Limit + OrderValue, Limit + (Senders * OrderValue));

        static void BuyUntilLockedOut(Exchange node, string symbol)
        {
            for (var sent = 0; sent <= Limit / OrderValue + 1; sent++)
            {
                if (node.Post(Order(symbol, "b", "buy", 100, 20), "GROSS")
                    .Contains("lockedOut", StringComparison.Ordinal))
                {
                    return;
                }
            }

            Assert.Fail("It was never locked out.");
        }
    }

    private static string Order(string symbol, string id, string side, int qty, int price) =>
        $"{{'type':'order','symbol':'{symbol}','id':'{id}','side':'{side}','qty':{qty},'price':{price}}}";
}
