namespace Uncross.Fix.Tests;

/// <summary>A firm's order sessions and drop copies. Each test's member has the name of its symbol.</summary>
public class ManySessionsTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private readonly string _name = sandbox.NewSymbol();

    private Exchange Exchange => sandbox.Exchange;

    [Fact]
    public void Each_session_has_its_own_numbers_and_only_its_own_orders()
    {
        using var main = Exchange.LogOn(_name);
        using var first = Exchange.LogOnAsCboe(_name, "0001");
        using var second = Exchange.LogOnAsCboe(_name, "0002");

        first.Ask(Buy("a"), "34=2|150=0|57=0001|50=TEST");
        second.Ask(Buy("b"), "34=2|150=0|57=0002");
        Post($"'member':'{_name}','id':'http','side':'buy','qty':100");
        Post("'id':'s','side':'sell','qty':300");

        first.Expect("34=3|150=2|11=a");
        second.Expect("34=3|150=2|11=b");
        main.Expect("150=0|11=http");
        main.Expect("150=2|11=http");
        Assert.All([main, first, second], session => session.ExpectNothing());
    }

    [Fact]
    public void A_session_in_Cboes_dialect_cannot_see_or_touch_the_orders_of_another_session_or_member()
    {
        using var owner = Exchange.LogOnAsCboe(_name, "0001");
        using var sibling = Exchange.LogOnAsCboe(_name, "0002");
        using var stranger = Exchange.LogOnAsCboe($"{_name}X", "0001");
        var orderId = owner.Ask(Buy("a"), "150=0")[37];

        foreach (var other in new[] { sibling, stranger })
        {
            other.Ask($"35=F|11=c|41=a|55={_name}", "35=9|102=1|58=O: ~");
            other.Ask($"35=F|11=c|37={orderId}", "35=9|102=1");
            other.Ask($"35=G|11=c|41=a|55={_name}|38=50", "35=9|102=1");
            other.Ask($"35=H|37={orderId}", "39=8|103=5");
        }

        sibling.Ask(Buy("a"), "150=8|103=6|58=D: ~");
        owner.Ask("35=H|11=a", "39=0|151=100");
    }

    [Fact]
    public void The_main_session_is_answered_when_it_cancels_another_sessions_order()
    {
        using var main = Exchange.LogOn(_name);
        using var owner = Exchange.LogOnAsCboe(_name, "0001");
        owner.Ask(Buy("a"), "150=0");

        main.Ask($"35=F|11=c|41=a|55={_name}|54=1", "150=4|11=c|41=a");

        owner.Expect("150=4|11=a");
    }

    [Fact]
    public void A_disconnect_cancels_that_sessions_orders_on_the_continuous_book_and_no_others()
    {
        using var leaving = Exchange.LogOnAsCboe(_name, "0001");
        using var staying = Exchange.LogOnAsCboe(_name, "0002");
        staying.Ask(Buy("stays"), "150=0");
        leaving.Ask(Buy("close") + "|59=7", "150=0");
        leaving.Ask(Buy("goes"), "150=0");
        Post($"'member':'{_name}','id':'http','side':'buy','qty':100");

        leaving.Ask("35=5", "35=5");
        leaving.LogOn(Exchange.FixPort);

        leaving.Expect("150=4|11=goes|58=A: ~");
        Assert.Single(Exchange.Events(_name, "cancelled"));
        var orders = Exchange.Text($"/v1/members/{_name}/orders");
        Assert.Contains($"\"session\":\"{_name}/cboe/orders/0002\"", orders, StringComparison.Ordinal);
    }

    [Fact]
    public void A_drop_copy_gets_the_members_fills_and_an_order_by_order_one_gets_every_report()
    {
        using var fills = Exchange.LogOnAsCboe(_name, "D1", "DROP");
        using var all = Exchange.LogOnAsCboe(_name, "D1", "ODROP");
        using var stranger = Exchange.LogOnAsCboe($"{_name}X", "D1", "ODROP");
        using var trader = Exchange.LogOnAsCboe(_name, "0001");

        trader.Ask(Buy("a") + "|1=ACCT", "150=0");
        trader.Ask("35=G|11=b|41=a|38=200|44=20", "150=5");
        Post("'id':'s','side':'sell','qty':50");
        var fill = trader.Expect("150=1");
        trader.Ask("35=F|11=c|41=b", "150=4");
        trader.Ask($"35=D|11=d|55={_name}|54=1|38=100|40=2|44=20.001|47=A", "150=8");

        var copied = $"1=ACCT|9688={_name}|9689=0001|57=D1";
        fills.Expect($"150=1|11=b|17={fill[17]}|37={fill[37]}|9730=A|9617=01|50=DROP|{copied}");
        all.Expect($"150=0|11=a|9617=00|50=ODROP|{copied}");
        all.Expect($"150=5|11=b|41=a|{copied}");
        all.Expect($"150=1|17={fill[17]}");
        all.Expect("150=4|11=c|41=b|58=U: ~");
        all.Expect("150=8|11=d|54=1|58=A: ~");
        Assert.All([fills, all, stranger], session => session.ExpectNothing());
    }

    [Fact]
    public void A_drop_copy_catches_up_in_either_dialect_resends_what_it_was_sent_and_enters_nothing()
    {
        Post($"'member':'{_name}','id':'http','side':'buy','qty':100");
        Post("'id':'s','side':'sell','qty':100");
        using var ours = new FixClient(_name) { Target = "56=UNCROSS|57=DROP" };
        using var cboes = Exchange.LogOnAsCboe(_name, "D1", "DROP");

        ours.LogOn(Exchange.FixPort);
        ours.Expect("150=2|11=http|58=continuous trade 1");
        cboes.Expect("150=2|11=http|382=1|375=BATS");
        cboes.NextIn--;
        cboes.Ask($"35=2|7={cboes.NextIn}|16=0", "43=Y|150=2|382=1|375=BATS");

        cboes.Ask(Buy("a"), "35=j|58=drop copy~");
        cboes.Ask("35=q|11=a|530=7", "35=j");
        Assert.Equal(2, Exchange.Events(_name, "accepted").Count);
    }

    [Fact]
    public void A_SenderSubID_that_cannot_be_a_name_is_refused()
    {
        using var client = new FixClient(_name) { Target = "56=BATS|50=a/b" };

        Assert.Contains("SenderSubID (50)", client.LogOn(Exchange.FixPort)![58], StringComparison.Ordinal);
    }

    private string Buy(string id) => $"35=D|11={id}|55={_name}|54=1|38=100|40=2|44=20|47=A";

    private void Post(string fields) => Exchange.Post($"{{'type':'order','symbol':'{_name}','price':20,{fields}}}");
}
