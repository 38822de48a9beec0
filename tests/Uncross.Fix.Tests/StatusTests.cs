namespace Uncross.Fix.Tests;

/// <summary>What a member is told of an order that it asks after or comes too late for, and of a symbol.</summary>
public class StatusTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private Exchange Exchange => sandbox.Exchange;

    [Theory]
    [InlineData("'type':'order','id':'s','side':'sell','qty':100,'price':20", "2", "filled")]
    [InlineData("'type':'cancel','member':'FIRM1','id':'a'", "4", "cancelled")]
    [InlineData("'type':'replace','member':'FIRM1','id':'a','newId':'b','qty':50", "0", "is now 'b'")]
    public void A_request_that_loses_a_race_is_too_late_for_the_order_as_it_stands(
        string winner, string status, string text)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var id = $"{symbol}a";
        var orderId = firm.Ask(Buy(id, symbol), "150=0")[37];
        Exchange.Post($"{{'symbol':'{symbol}',{winner.Replace("'a'", $"'{id}'", StringComparison.Ordinal)}}}");
        firm.Expect($"37={orderId}");
        var tooLate = $"35=9|37={orderId}|41={id}|39={status}|102=0|58={text}~";

        firm.Ask($"35=F|11=c|41={id}|55={symbol}", $"{tooLate}|434=1");
        firm.Ask($"35=G|11=c|41={id}|55={symbol}|38=200|44=20", $"{tooLate}|434=2");
        firm.LogOn(Exchange.FixPort);
        firm.Ask($"35=F|11=c|41={id}", tooLate);
        firm.Ask($"35=H|11={id}|55={symbol}|54=1", $"35=8|20=3|17=0|37={orderId}|150={status}|39={status}");
    }

    [Fact]
    public void A_request_in_flight_behind_the_order_that_fills_is_too_late()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'s','side':'sell','qty':100,'price':20}}");
        string[] requests = [Buy("a", symbol), "35=G|11=b|41=a|38=200|44=20", "35=H|11=a"];

        firm.Wire.Write(string.Concat(requests.Select(request => firm.Framed(request, firm.NextOut++))));

        var orderId = firm.Expect("150=0")[37];
        firm.Expect("150=2");
        firm.Expect($"35=9|37={orderId}|39=2|102=0");
        firm.Expect("20=3|39=2|14=100|151=0|6=20.00");
    }

    [Fact]
    public void An_expired_order_is_too_late_to_cancel()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var orderId = firm.Ask(Buy("a", symbol) + "|59=6|126=20171201-15:00:01", "150=0")[37];
        Exchange.MoveClock("10:00:02");
        firm.Expect("150=4|58=expired");

        firm.Ask($"35=F|11=c|41=a|55={symbol}", $"35=9|37={orderId}|39=4|102=0");
    }

    [Fact]
    public void An_OrderID_names_its_own_order_and_never_a_later_one_with_the_same_ClOrdID()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var first = firm.Ask(Buy("a", symbol), "150=0")[37];
        firm.Ask($"35=F|11=c|37={first}", "150=4|11=c|41=a");
        var second = firm.Ask(Buy("a", symbol), "150=0")[37];

        firm.Ask($"35=F|11=d|37={first}", $"35=9|37={first}|41=a|39=4|102=0");
        firm.Ask($"35=H|37={first}", $"37={first}|39=4");
        firm.Ask($"35=G|11=e|37={second}|38=50|44=19", $"150=5|37={second}|41=a");
    }

    [Fact]
    public void No_member_can_read_or_cancel_anothers_order_by_either_id()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        using var other = Exchange.LogOn("OUTSIDER");
        var live = firm.Ask(Buy("live", symbol), "150=0")[37];
        var done = firm.Ask(Buy("done", symbol) + "|59=3", "150=0")[37];
        firm.Expect("150=4");

        foreach (var name in new[] { $"11=live|55={symbol}|54=1", "11=done", $"37={live}", $"11=done|37={done}" })
        {
            Assert.Null(other.Ask($"35=H|{name}", "20=3|150=8|39=8|103=5|37=NONE|151=0")[38]);
        }

        other.Ask($"35=F|11=x|37={live}", "35=9|37=NONE|39=8|102=1");
        other.Ask($"35=F|11=x|41=done|55={symbol}", "35=9|37=NONE|39=8|102=1");
        firm.Ask($"35=H|11=live|55={symbol}|54=1", $"20=3|39=0|37={live}|151=100");
    }

    [Fact]
    public void Halts_are_pushed_with_their_reason_to_a_subscriber_alone()
    {
        using var exchange = new Exchange().Start();
        exchange.Post("{'type':'list','symbol':'A','previousClose':20}");
        using var firm = exchange.LogOn("FIRM1");
        using var other = exchange.LogOn("FIRM2");
        firm.Ask("35=e|324=no|55=NOPE|263=1", "35=f|324=no|55=NOPE|326=20");
        firm.Ask("35=e|324=r|55=A|263=1", "35=f|324=r|55=A|325=N|326=17|58=regular");

        exchange.Post("{'type':'halt','symbol':'A'}");
        firm.Expect("35=f|324=r|325=Y|326=2|327=I|58=quoteOnly: volatility");
        exchange.Post("{'type':'halt','symbol':'A','reason':'news'}");
        firm.Expect("35=f|326=2|327=P|58=halted: news|60=20171201-15:00:00.000");
        other.Ask("35=e|324=once|55=A|263=0", "35=f|324=once|325=N|326=2|327=P");
        exchange.Post("{'type':'resume','symbol':'A'}");
        firm.Expect("35=f|326=2|58=quoteOnly: news");
        exchange.MoveClock("11:00:00");
        firm.Expect("35=f|326=3|58=regular");

        firm.Send("35=e|324=r|55=A|263=2");
        firm.Ask("35=1|112=unsubscribed", "35=0");
        exchange.Post("{'type':'halt','symbol':'A'}");
        firm.Ask(Buy("a", "A"), "150=0");
        firm.Ask("35=5", "35=5");
        other.Ask("35=5", "35=5");
    }

    private static string Buy(string id, string symbol) => $"35=D|11={id}|55={symbol}|54=1|38=100|40=2|44=20";
}
