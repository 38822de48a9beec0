namespace Uncross.Fix.Tests;

public class OrderTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private Exchange Exchange => sandbox.Exchange;

    [Fact]
    public void Quantities_and_the_average_price_hold_through_fills_a_replace_and_a_bust()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var ack = firm.Ask($"35=D|50=DESK|57=TEST|11=a|1=ACC|55={symbol}|54=6|38=500|40=2|44=20",
            "35=8|150=0|39=0|54=6|1=ACC|57=DESK|50=TEST|151=500|14=0|60=20171201-15:00:00.000");
        Buy(symbol, 100, 20);
        firm.Expect("150=1|39=1|11=a|32=100|31=20.00|151=400|14=100|6=20.00|1=ACC");
        firm.Ask(
            $"35=G|11=b|41=a|55={symbol}|54=6|38=400|40=2|44=23",
            $"150=5|39=1|11=b|41=a|37={ack[37]}|38=400|44=23.00|151=300|14=100");
        Buy(symbol, 200, 23);
        var fill = firm.Expect("150=1|11=b|32=200|151=100|14=300|6=22.00");
        firm.Ask("35=F|11=c|41=b", "150=4|39=4|11=c|41=b|151=0|14=300");
        Exchange.Post($"{{'type':'review','symbol':'{symbol}','tradeId':2}}");

        firm.Expect($"35=UCC|20=1|19={fill[17]}|37={ack[37]}|32=200|31=23.00|14=100|6=20.00");
        Assert.Distinct(firm.Reports.Select(report => report[17]));
    }

    [Fact]
    public void A_cancel_by_OrderID_that_races_a_replace_is_answered_and_the_session_goes_on()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var orderId = firm.Ask($"35=D|11=race1|55={symbol}|54=1|38=100|40=2|44=19", "150=0")[37];

        firm.Send("35=G|11=race2|41=race1|38=200|44=19");
        firm.Send($"35=F|11=race3|37={orderId}");

        firm.Expect("150=5|11=race2");
        firm.Expect($"11=race3|37={orderId}");
        firm.Ask("35=1|112=alive", "35=0|112=alive");
    }

    [Fact]
    public void A_member_that_is_locked_out_over_HTTP_is_told_of_its_cancels_and_refused_over_FIX()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=19", "150=0");

        Exchange.Post($"{{'type':'cancelAll','symbol':'{symbol}','member':'FIRM1','lockOut':true}}");

        firm.Expect("150=4|11=a");
        firm.Ask($"35=D|11=b|55={symbol}|54=1|38=100|40=2|44=19", "150=8|11=b|58=locked itself out~");
    }

    [Theory]
    [InlineData("40=1|59=3", "'price':'market','tif':'ioc'")]
    [InlineData("40=2|44=20|59=1", "'tif':'gtc'")]
    [InlineData("40=2|44=20|59=4", "'tif':'fok'")]
    [InlineData("40=2|44=20|59=5|18=f", "'tif':'gtx','iso':true")]
    [InlineData("40=2|44=20|59=6|126=20171201-17:00:00", "'tif':'gtd','expires':'12:00:00'")]
    [InlineData("40=2|44=20|59=R|9303=P", "'tif':'rho','postOnly':true")]
    [InlineData("40=1|59=7", "'price':'market','tif':'close'")]
    [InlineData("40=3|99=21", "'price':'market','tif':'day','stop':21.00")]
    [InlineData("40=4|44=22|99=21", "'price':22.00,'tif':'day','stop':21.00")]
    [InlineData("40=P|18=R|211=-0.01", "'peg':'primary','pegOffset':-0.01")]
    [InlineData("40=P|18=P", "'peg':'market'")]
    [InlineData("40=P|18=M|44=20", "'price':20.00,'tif':'day','peg':'midpoint'")]
    [InlineData("40=2|44=20|111=100|9622=0.05", "'display':100,'discretion':0.05")]
    [InlineData("40=2|44=20|111=0|47=C", "'tif':'day','number'")]
    [InlineData("40=2|44=20|9479=I|110=200", "'display':0,'minQty':200")]
    [InlineData("40=2|44=20|9479=R|7928=DF", "'slide':false,'prevent':'decrement'")]
    [InlineData("40=2|44=20|9618=25", "'partialPostOnly':25")]
    [InlineData("40=5", "'price':'market','tif':'close'")]
    [InlineData("40=B|44=20|59=0", "'price':20.00,'tif':'close'")]
    [InlineData("40=2|44=20|59=6|432=20171201", "'tif':'gtx'")]
    [InlineData("40=2|44=20|59=E|9303=RD|9479=S|18=1 5", "'tif':'day','number'")]
    [InlineData("40=2|44=20|59=X", "'tif':'gtx'")]
    [InlineData("40=2|44=20|59=T|126=20171201-17:00:00", "'tif':'gtd','expires':'12:00:00'")]
    [InlineData("40=2|44=20|18=6", "'postOnly':true")]
    [InlineData("40=2|44=20|9479=r", "'display':0")]
    [InlineData("40=2|44=20|9479=r", "'slide':false")]
    [InlineData("40=2|44=20|7928=NF1", "'prevent':'newest'")]
    public void Each_instruction_becomes_its_term(string tags, string terms)
    {
        var (firm, symbol) = sandbox.Fresh("FIRM2");
        using var _ = firm;

        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=300|{tags}", "150=0");

        Assert.Contains(
            terms.Replace('\'', '"'),
            Assert.Single(Exchange.Events(symbol, "accepted")).GetRawText(),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("40=2|44=20|18=G", "150=8|58=ExecInst (18) 'G' is not supported~")]
    [InlineData("40=2|44=20|9303=N", "150=8|58=book only~")]
    [InlineData("40=2|44=20|9479=X", "150=8|58=9479~")]
    [InlineData("40=2|44=20|7928=NZ", "150=8|58=7928~")]
    [InlineData("40=2", "150=8|58=needs a Price~")]
    [InlineData("40=1|44=20", "150=8|58=takes no Price~")]
    [InlineData("40=2|44=20|99=21", "150=8|58=StopPx~")]
    [InlineData("40=P", "150=8|58=needs ExecInst~")]
    [InlineData("40=2|44=20.00001", "150=8|58=0.0001~")]
    [InlineData("40=2|44=20.001", "150=8|39=8|103=0|44=20.001|58=tick~")]
    [InlineData("40=2|44=20|59=6|126=20171202-17:00:00", "150=8|58=own day~")]
    [InlineData("40=2|44=20|59=2", "150=8|103=4")]
    [InlineData("40=2|44=20|65=X", "150=8|103=1")]
    [InlineData("40=2|44=20|167=OPT", "150=8|103=1")]
    [InlineData("40=2|44=20|59=9", "35=3|371=59|373=5")]
    [InlineData("40=2|44=abc", "35=3|371=44|373=6")]
    [InlineData("44=20", "35=3|371=40|373=1")]
    [InlineData("40=2|44=20|9999=1", "35=3|371=9999|373=0")]
    [InlineData("40=2|44=20|78=2|79=X|80=300", "35=3|371=78")]
    [InlineData("40=D|44=20", "150=8|58=takes 1, 2, 3, 4, 5, B and P~")]
    [InlineData("40=5|59=3", "150=8|58=0 or 7~")]
    [InlineData("40=5|25020=A", "150=8|58=Only Market Close has sessions~")]
    [InlineData("40=B", "150=8|58=needs a Price~")]
    [InlineData("40=2|44=20|59=6|432=20171204", "150=8|58=own day, 20171201~")]
    [InlineData("40=2|44=20|59=1|432=20171201", "150=8|58=needs TimeInForce~")]
    [InlineData("40=2|44=20|15=EUR", "150=8|58=Send USD~")]
    [InlineData("40=2|44=20|120=EUR", "150=8|58=Send USD~")]
    [InlineData("40=2|44=20|63=1", "150=8|58=Send 0~")]
    [InlineData("40=2|44=20|121=Y", "150=8|58=Send N~")]
    [InlineData("40=2|44=20|152=6000", "150=8|58=OrderQty (38)~")]
    [InlineData("40=2|44=20|192=5", "150=8|58=OrderQty (38)~")]
    [InlineData("40=2|44=20|388=0|389=0.05", "150=8|58=9622~")]
    [InlineData("40=2|44=20|388=2", "150=8|58=Send 0~")]
    [InlineData("40=2|44=20|210=100", "150=8|58=MaxFloor (111)~")]
    [InlineData("40=2|44=20|111=100|8020=50", "150=8|58=fixed size~")]
    [InlineData("40=2|44=20|386=1|336=PRE", "150=8|58=TimeInForce (59)~")]
    [InlineData("40=2|44=20|168=20171201-15:00:01", "150=8|58=take effect~")]
    [InlineData("40=2|44=20|9416=P", "150=8|58=Send N or R~")]
    [InlineData("40=2|44=20|167=FUT", "150=8|58=167~")]
    [InlineData("40=P|18=m", "150=8|58=takes f, r~")]
    [InlineData("40=2|44=20|9479=P", "150=8|58=takes V~")]
    public void What_is_not_supported_is_rejected_and_never_dropped(string tags, string answer)
    {
        var (firm, symbol) = sandbox.Fresh("FIRM3");
        using var _ = firm;

        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=300|{tags}", answer);

        firm.Ask("35=1|112=alive", "35=0|112=alive");
        Assert.Empty(Exchange.Events(symbol, "accepted"));
    }

    [Fact]
    public void Requests_sent_together_are_answered_in_order()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        string[] requests =
        [
            $"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=19.001", $"35=D|11=a|55={symbol}|54=1|38=200|40=2|44=19",
            $"35=D|11=a|55={symbol}|54=1|38=300|40=2|44=19",
            "35=G|11=b|41=a|38=400|44=18", "35=F|11=c|41=b", $"35=F|11=d|41=b|55={symbol}",
        ];

        firm.Wire.Write(string.Concat(requests.Select(request => firm.Framed(request, firm.NextOut++))));

        firm.Expect("150=8|38=100");
        firm.Expect("150=0|38=200");
        firm.Expect("150=8|38=300|103=6");
        firm.Expect("150=5|39=5|11=b|38=400|44=18.00");
        firm.Expect("150=4|11=c|41=b");
        firm.Expect("35=9|11=d|41=b|434=1|102=0|39=4");
    }

    [Fact]
    public void A_replace_changes_only_what_the_rules_can_change()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=500|40=2|44=19|111=100", "150=0");

        firm.Ask($"35=G|11=b|41=a|55={symbol}|54=2|38=500|40=2|44=19", "35=9|434=2|39=0|58=changes only~");
        firm.Ask($"35=G|11=b|41=a|55={symbol}|54=1|38=500|40=2|44=19|59=3", "35=9|434=2");
        firm.Ask($"35=G|11=b|41=nothing|55={symbol}|54=1|38=500|40=2|44=19", "35=9|434=2|102=1|37=NONE");
        firm.Ask($"35=G|11=b|41=a|55={symbol}|54=1|38=500|40=2|44=19|111=0", "150=5");

        // A larger display shows from the next refill.
        Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'h','side':'sell','qty':100,'price':19}}");
        Assert.Contains("\"qty\":400", Exchange.Text($"/v1/symbols/{symbol}/book"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_decrement_restates_the_larger_order()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=500|40=2|44=20|7928=D", "150=0");
        firm.Ask($"35=D|11=b|55={symbol}|54=2|38=200|40=2|44=20|7928=D", "150=0");

        FixMessage[] reports = [firm.Expect("35=8"), firm.Expect("35=8")];

        Assert.Equal(
            ["a D 300 300", "b 4 200 0"],
            reports.Select(report => $"{report[11]} {report[150]} {report[38]} {report[151]}").Order());
    }

    [Theory]
    [InlineData("{0,-6}171215C00020500")]
    [InlineData("{0}171215C00020500")]
    public void An_option_is_named_by_its_parts_and_takes_a_cross(string occ)
    {
        var (firm, root) = sandbox.Fresh();
        using var _ = firm;
        var (series, parts) = (string.Format(null, occ, root), $"167=OPT|55={root}|200=201712|205=15|201=1|202=20.5");
        Exchange.Post($"{{'type':'list','symbol':'{series}','kind':'option','underlying':'{root}'}}");

        firm.Ask($"35=D|11=a|{parts}|54=1|38=5|40=2|44=1.05|47=C|77=O", $"150=0|{parts}|77=O");
        firm.Ask($"35=s|548=x|{parts}|38=1000|44=1.05", "150=8|11=x|54=8|58=customer~");
        firm.Ask($"35=s|548=y|{parts}|38=1000|44=1.10", $"150=2|11=y|54=1|32=1000|31=1.10|14=1000|{parts}");
        firm.Expect("150=2|11=y|54=2|32=1000|151=0");
    }

    [Fact]
    public void An_id_from_HTTP_cannot_add_a_field()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;

        Exchange.Post(
            $"{{'type':'order','symbol':'{symbol}','member':'FIRM1','id':'x\\u000144=1\\u0000é€',"
            + "'side':'buy','qty':1,'price':19}");

        firm.Expect("150=0|11=x\\u000144=1\\u0000é\\u20ac|44=19.00");
    }

    [Fact]
    public void No_member_can_cancel_or_replace_anothers_order()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        using var other = Exchange.LogOn("FIRM9");
        firm.Ask($"35=D|11=mine|55={symbol}|54=1|38=100|40=2|44=19", "150=0");

        other.Ask($"35=F|11=x|41=mine|55={symbol}|54=1", "35=9|102=1|37=NONE");
        other.Ask($"35=G|11=y|41=mine|55={symbol}|54=1|38=1|40=2|44=19", "35=9|102=1|37=NONE");

        firm.Ask("35=F|11=z|41=mine", "150=4|38=100");
    }

    private void Buy(string symbol, int qty, int price) =>
        Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'h','side':'buy','qty':{qty},'price':{price}}}");
}
