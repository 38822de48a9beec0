namespace Uncross.Fix.Tests;

/// <summary>Each test's member has the name of its symbol.</summary>
public sealed class CboeDialectTests : IClassFixture<SharedSandbox>, IDisposable
{
    private readonly SharedSandbox _sandbox;
    private readonly string _name;
    private readonly FixClient _firm;

    public CboeDialectTests(SharedSandbox sandbox)
    {
        _sandbox = sandbox;
        _name = sandbox.NewSymbol();
        _firm = sandbox.Exchange.LogOnAsCboe(_name, "0001");
    }

    private Exchange Exchange => _sandbox.Exchange;

    [Fact]
    public void Fills_have_liquidity_a_contra_broker_and_one_id_of_nine_digits_for_both_sides()
    {
        using var other = Exchange.LogOnAsCboe($"{_name}X", "0001");
        const string Echoed = "18=f|111=100|9622=0.01|439=CLRF|440=CLRA";
        _firm.Ask(Order("a", $"54=1|38=300|40=2|44=20|{Echoed}"), $"150=0|9730=A|{Echoed}");

        other.Ask(Order("b", "54=2|38=100|40=2|44=20"), "150=0|151=100|9730=R");

        var taken = other.Expect("150=2|9730=R|9882=R|382=1|375=BATS|58=");
        _firm.Expect($"150=1|9730=A|17={taken[17]}|58=|{Echoed}");
        Assert.Matches("^0[0-9A-Z]{8}$", taken[17]);
        Assert.All(_firm.Reports, report => Assert.Equal(9, report[17]!.Length));
    }

    [Fact]
    public void Hidden_shares_that_rest_add_liquidity()
    {
        _firm.Ask(Order("a", "54=1|38=100|40=2|44=20|9479=I"), "150=0");

        Exchange.Post($"{{'type':'order','symbol':'{_name}','id':'s','side':'sell','qty':100,'price':20}}");

        _firm.Expect("150=2|9730=AH");
    }

    [Theory]
    [InlineData("40=2|44=20|9303=RD|9479=L|7928=dF1|59=E")]
    [InlineData("40=2|44=20|9479=M|18=Z")]
    [InlineData("40=2|44=20|9479=P|9732=N|9416=R|7699=1|5700=LOC|9400=ROUT|9350=RTI|100=Z")]
    [InlineData("40=P|18=m")]
    [InlineData("40=P|18=L")]
    [InlineData("40=P|18=U")]
    [InlineData("40=1|44=20|59=7")]
    public void What_Cboe_takes_is_taken(string fields) => _firm.Ask(Order("a", $"54=1|38=100|{fields}"), "150=0");

    [Theory]
    [InlineData("a,b", "", "103=0|58=A: ClOrdID~")]
    [InlineData("a@b", "", "103=0|58=A: ClOrdID~")]
    [InlineData("a", "|9303=Q|9618=10", "58=A: Cboe has withdrawn~")]
    [InlineData("a", "|18=Q", "58=A: ExecInst~")]
    [InlineData("a", "|59=2", "103=0|58=A: ~")]
    public void What_Cboe_refuses_is_refused(string id, string fields, string answer) =>
        _firm.Ask(Order(id, $"54=1|38=100|40=2|44=20{fields}"), $"150=8|{answer}");

    [Fact]
    public void An_order_needs_a_capacity_and_an_id_that_is_live_nowhere_else()
    {
        _firm.Ask($"35=D|11=a|55={_name}|54=1|38=100|40=2|44=20", "150=8|58=C: ~");
        _firm.Ask(Order("a", "54=1|38=100|40=2|44=20"), "150=0");

        _firm.Ask($"35=D|11=a|55={_sandbox.NewSymbol()}|54=1|38=100|40=2|44=20|47=A", "150=8|103=6|58=D: ~");
        _firm.Ask("35=D|11=b|55=NOPE|54=1|38=100|40=2|44=20|47=A", "150=8|103=1|58=Y: ~");
    }

    [Fact]
    public void A_possible_duplicate_is_rejected_and_a_possible_resend_is_ignored()
    {
        var terms = $"55={_name}|54=1|38=100|40=2|44=20|47=A";

        _firm.Ask($"35=D|43=Y|122={FixWire.Time(-1)}|11=a|{terms}", "150=8|58=PossDupFlag~");
        _firm.Send($"35=D|97=Y|11=b|{terms}");

        _firm.ExpectNothing();
        Assert.Empty(Exchange.Events(_name, "accepted"));
    }

    [Fact]
    public void A_replace_ignores_ExecInst_and_a_cancel_ignores_its_symbol()
    {
        var orderId = _firm.Ask(Order("a", "54=1|38=100|40=2|44=20"), "150=0")[37];

        _firm.Ask("35=G|11=b|41=a|44=20.01|18=f", "150=5|38=100|44=20.01|18=");
        _firm.Ask("35=G|11=c|41=b|44=20.001", "35=9|102=0|39=0|58=A: ~");
        _firm.Ask($"35=F|11=d|37={orderId}|55=NOPE", "150=4|11=d|41=b|58=U: requested");
        _firm.Ask("35=F|11=e|41=b", "35=9|102=0|39=4|58=J: ~");
    }

    [Fact]
    public void A_replace_can_change_how_a_sale_is_marked()
    {
        _firm.Ask(Order("a", "54=2|38=100|40=2|44=21"), "150=0");

        _firm.Ask("35=G|11=b|41=a|54=6|44=21", "150=5|54=6");
        _firm.Ask("35=G|11=c|41=b|54=1|44=21", "35=9");

        Assert.Equal("shortExempt", Exchange.Events(_name, "replaced").Single().GetProperty("side").GetString());
    }

    [Fact]
    public void A_cross_has_an_id_and_an_account_for_each_side()
    {
        Exchange.Post(
            $"{{'type':'list','symbol':'{_name}C','kind':'option','underlying':'{_name}'}},"
            + $"{{'type':'quote','symbol':'{_name}C','venue':'CBOE','bid':1,'ask':1.20}}");
        var cross = $"35=s|548=x|55={_name}C|44=1.10|38=1000|550=0"
            + "|552=2|54=2|78=1|80=1000|11=agency|1=ONE|47=C|54=1|78=1|80=1000|11=contra|1=TWO|47=F";

        _firm.Ask($"{cross}|549=1", "150=8|58=CrossType~");
        _firm.Ask($"{cross}|549=2", "150=2|54=1|11=contra|1=TWO|47=F|548=x|9730=CQ");

        _firm.Expect("150=2|54=2|11=agency|1=ONE|47=C|32=1000");
    }

    [Fact]
    public void A_short_sale_that_the_price_test_cancels_has_its_own_letter_and_an_exempt_one_trades()
    {
        Exchange.Post(
            $"{{'type':'order','symbol':'{_name}','id':'b','side':'buy','qty':100,'price':20}},"
            + $"{{'type':'shortSaleTest','symbol':'{_name}','on':true}}");

        _firm.Ask(Order("a", "54=5|38=100|40=2|44=20|59=3"), "150=0");
        _firm.Expect("150=4|58=S: ~");
        _firm.Ask(Order("b", "54=6|38=100|40=2|44=20|59=3"), "150=0");
        _firm.Expect("150=2|54=6");
    }

    [Fact]
    public void Each_session_of_Market_Close_restates_what_it_has_matched()
    {
        using var exchange = new Exchange("15:00:00") { Variables = { ["UNCROSS_RULES"] = "2026" } }.Start();
        const string Sell = "{'type':'order','symbol':'IBM','side':'sell','qty':100,'price':'market','tif':'close'";
        exchange.Post("{'type':'list','symbol':'IBM','listing':'NYSE','previousClose':150}");
        using var firm = exchange.LogOnAsCboe("FIRM1", "0001");
        firm.Ask("35=D|11=a|55=IBM|54=1|38=500|40=1|59=7|47=A|25020=AD", "150=0|25020=AD");
        exchange.Post(Sell + ",'id':'s1','firstSession':'15:15'}," + Sell + ",'id':'s2','firstSession':'15:30'}");

        exchange.MoveClock("15:31:00");

        firm.Expect("150=D|378=C|25023=100|32=0|151=500");
        firm.Expect("150=D|378=C|25023=100|32=300|151=200");
    }

    [Theory]
    [InlineData("35=F|11=b|41=a", "434=1")]
    [InlineData("35=G|11=b|41=a|38=50", "434=2")]
    public void A_request_to_end_an_order_that_Market_Close_has_partly_matched_is_answered(
        string request, string answer)
    {
        using var exchange = new Exchange("15:00:00") { Variables = { ["UNCROSS_RULES"] = "2026" } }.Start();
        exchange.Post("{'type':'list','symbol':'IBM','listing':'NYSE','previousClose':150}");
        exchange.Post(
            "{'type':'order','symbol':'IBM','id':'s','side':'sell','qty':100,'price':'market','tif':'close'}");
        using var firm = exchange.LogOnAsCboe("FIRM1", "0001");
        firm.Ask("35=D|11=a|55=IBM|54=1|38=500|40=1|59=7|47=A|25020=AD", "150=0");
        exchange.MoveClock("15:16:00");
        firm.Expect("150=D|378=C|151=500");

        firm.Ask(request, "150=D|378=C|11=a|32=400|151=100");

        firm.Expect($"35=9|11=b|41=a|{answer}|58=matched 100 shares~");
    }

    [Fact]
    public void A_replace_can_ask_that_its_order_be_cancelled_if_it_fails()
    {
        _firm.Ask(Order("a", "54=1|38=100|40=2|44=20"), "150=0");

        _firm.Ask("35=G|11=b|41=a|44=20.001|9619=Y", "35=9|11=b");

        _firm.Expect("150=4|11=a");
    }

    [Fact]
    public void A_cancel_by_the_market_gives_its_reason_as_a_letter()
    {
        _firm.Ask(Order("a", "54=1|38=100|40=2|44=20|59=3"), "150=0");

        _firm.Expect("150=4|58=N: unfilled");
    }

    public void Dispose() => _firm.Dispose();

    private string Order(string id, string fields) => $"35=D|11={id}|55={_name}|47=A|{fields}";
}
