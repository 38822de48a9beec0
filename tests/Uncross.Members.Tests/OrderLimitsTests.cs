namespace Uncross.Members.Tests;

public class OrderLimitsTests(RiskVenue venue) : IClassFixture<RiskVenue>
{
    [Theory]
    [InlineData("ACME", "'side':'sell','price':0.01", 500)]
    [InlineData("BARE", "'side':'sell','price':0.01", 500)]
    [InlineData("ACME", "'side':'short','price':0.01", 500)]
    [InlineData("ACME", "'side':'sell','price':25", 400)]
    [InlineData("ACME", "'side':'sell','price':'market'", 500)]
    [InlineData("ACME", "'side':'sell','price':'market','stop':0.01", 500)]
    [InlineData("ACME", "'side':'sell','price':0.01,'stop':25", 400)]
    [InlineData("ACME", "'side':'sell','price':0.01,'peg':'primary','pegOffset':4.90", 400)]
    [InlineData("ACME", "'side':'buy','price':10", 1000)]
    [InlineData("ACME", "'side':'buy','price':1,'discretion':9", 1000)]
    [InlineData("ACME", "'side':'buy','price':'market'", 497)]
    [InlineData("ACME", "'side':'buy','price':'market','stop':0.01", 497)]
    [InlineData("ACME", "'side':'buy','peg':'market'", 497)]
    [InlineData("CALL", "'side':'sell','price':0.01", 50)]
    public void An_order_is_valued_at_what_it_may_trade_for(string symbol, string terms, int most)
    {
        Assert.Equal("limitExceeded", Try("SMALL", Order($"{terms},'qty':{most + 1}", symbol)));
        Assert.StartsWith("accepted", Try("SMALL", Order($"{terms},'qty':{most}", symbol)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cross_is_valued_as_a_sell() => Assert.Equal(
        "limitExceeded", Try("SMALL", "{'type':'cross','symbol':'CALL','id':'x','qty':1000,'price':0.01}"));

    [Theory]
    [InlineData("SMALL", "'side':'sell','price':25", "'qty':501,'price':0.01", "limitExceeded")]
    [InlineData("SMALL", "'side':'sell','price':25", "'qty':400,'price':25", "replaced")]
    [InlineData("SMALL", "'side':'buy','price':5", "'qty':1000,'price':10", "replaced")]
    [InlineData("SMALL", "'side':'buy','price':'market','stop':30", "'stop':101", "limitExceeded")]
    [InlineData("NEAR", "'side':'sell','price':25", "'price':18.99", "limitExceeded")]
    [InlineData("NEAR", "'side':'buy','price':5", "'price':18.99", "replaced")]
    public void A_replace_is_held_to_the_limits_of_its_orders_side(
        string member, string terms, string change, string outcome)
    {
        var order = Order($"{terms},'qty':100");
        var replace = $"{{'type':'replace','symbol':'ACME','id':'o',{change}}}";

        Assert.Equal($"accepted {outcome}", Try(member, $"{order},{replace}"));
        venue.Send(member, order);
        Assert.Equal(outcome, Try(member, replace));
    }

    [Fact]
    public void Two_replaces_in_one_request_cannot_pass_the_limit_together()
    {
        venue.Send("SMALL", Order("'side':'buy','qty':10,'price':'market','stop':21"));

        var outcome = Try("SMALL", """
            {'type':'replace','symbol':'ACME','id':'o','qty':400,'price':'market'},
            {'type':'replace','symbol':'ACME','id':'o','stop':500}
            """);

        Assert.Equal("replaced limitExceeded", outcome);
    }

    [Fact]
    public void A_retry_gets_the_first_answer_though_the_limits_would_now_refuse_it()
    {
        const string Replace = "{'type':'replace','symbol':'ACME','id':'o','newId':'p','price':15}";
        venue.Send("NEAR", Order("'side':'buy','qty':100,'price':5"));
        var first = SendWithKey();
        venue.Send("NEAR", "{'type':'cancel','symbol':'ACME','id':'p'}");

        Assert.Contains("replaced", first, StringComparison.Ordinal);
        Assert.Equal(first, SendWithKey());

        string SendWithKey()
        {
            using var response = venue.Exchange.Request("/v1/commands", Replace, "NEAR", ("Idempotency-Key", "retry"));
            return new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
        }
    }

    [Fact]
    public void A_sell_cannot_pass_for_the_buy_whose_id_it_takes()
    {
        venue.Send("SMALL", Order("'side':'buy','qty':1,'price':1"));

        var outcome = Try("SMALL", """
            {'type':'cancel','symbol':'ACME','id':'o'},
            {'type':'order','symbol':'ACME','id':'s','side':'sell','qty':1,'price':25},
            {'type':'replace','symbol':'ACME','id':'s','newId':'o'},
            {'type':'replace','symbol':'ACME','id':'o','qty':50000,'price':0.01}
            """);

        Assert.Equal("requested accepted replaced limitExceeded", outcome);
    }

    [Fact]
    public void Over_FIX_a_replace_is_valued_by_an_order_that_is_still_on_its_way()
    {
        using var firm = venue.Exchange.LogOn("WIRED", withToken: true);

        firm.Send("35=D|11=a|55=ACME|54=1|38=100|40=2|44=5");
        firm.Send("35=G|11=b|41=a|38=1000|44=10");

        firm.Expect("35=8|150=0");
        firm.Expect("35=8|150=5");
        firm.Ask("35=F|11=c|41=b", "150=4");
        firm.Ask("35=D|11=s|55=ACME|54=2|38=50000|40=2|44=0.01", "150=8|103=3");
    }

    [Theory]
    [InlineData("ACME", "'side':'buy','price':21.10", true)]
    [InlineData("ACME", "'side':'buy','price':21.11", false)]
    [InlineData("ACME", "'side':'buy','price':20,'discretion':1.11", false)]
    [InlineData("ACME", "'side':'sell','price':19", true)]
    [InlineData("ACME", "'side':'short','price':18.99", false)]
    [InlineData("ACME", "'side':'buy','price':31.50,'stop':30", true)]
    [InlineData("ACME", "'side':'buy','price':31.51,'stop':30", false)]
    [InlineData("ACME", "'side':'buy','price':99,'peg':'midpoint'", true)]
    [InlineData("BARE", "'side':'buy','price':99", true)]
    public void A_limit_price_may_be_only_so_far_through_the_market(string symbol, string terms, bool isTaken) =>
        Assert.Equal(
            isTaken ? "accepted" : "limitExceeded", Try("NEAR", Order($"{terms},'qty':100", symbol)).Split(' ')[0]);

    private static string Order(string terms, string symbol = "ACME") =>
        $"{{'type':'order','symbol':'{symbol}','id':'o',{terms}}}";

    /// <summary>Leaves none of the member's orders behind.</summary>
    private string Try(string member, string commands)
    {
        var outcome = venue.Send(member, commands);
        venue.Send(member, "{'type':'cancelAll'}");
        return outcome;
    }
}
