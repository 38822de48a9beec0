namespace Uncross.Fix.Tests;

public class SessionTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private Exchange Exchange => sandbox.Exchange;

    [Theory]
    [InlineData("")]
    [InlineData("141=Y|")]
    public void A_fill_while_the_member_is_away_comes_after_its_next_logon(string reset)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=20", "150=0");
        firm.Ask("35=5", "35=5");
        Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'h','side':'sell','qty':100,'price':20}}");

        (firm.NextIn, firm.NextOut) = reset == "" ? (firm.NextIn, firm.NextOut) : (1, 1);
        Assert.Equal(firm.NextIn, firm.LogOn(Exchange.FixPort, reset)!.Number(34));

        firm.Expect("150=2|11=a|14=100");
    }

    [Fact]
    public void Answers_that_come_after_the_connection_has_ended_outlive_a_reset()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;

        // The second Logon ends the session in the same breath as the order, and all that the venue did send is read.
        string[] messages = [$"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=20", "35=A|98=0|108=30"];
        firm.Wire.Write(string.Concat(messages.Select(message => firm.Framed(message, firm.NextOut++))));
        while (firm.Next() is not null)
        {
        }

        Exchange.Post($"{{'type':'order','symbol':'{symbol}','id':'h','side':'sell','qty':100,'price':20}}");
        (firm.NextIn, firm.NextOut) = (1, 1);
        firm.LogOn(Exchange.FixPort, "141=Y|");
        while (firm.Expect("11=a")[150] != "2")
        {
        }

        Assert.Equal(["0", "2"], firm.Reports.Select(report => report[150]));
    }

    [Fact]
    public void A_resend_gets_the_real_messages()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var first = firm.Ask($"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=20", "150=0");
        firm.Ask("35=1|112=between", "35=0");
        var second = firm.Ask("35=F|11=b|41=a", "150=4");

        firm.NextIn = first.Number(34);
        firm.LogOn(Exchange.FixPort);

        firm.Expect($"34={first[34]}|43=Y|122={first[52]}|17={first[17]}|150=0");
        firm.Expect($"34={second[34]}|43=Y|17={second[17]}|11=b");
    }

    [Theory]
    [InlineData(0, "43=Y|122=20171201-00:00:00|")]
    [InlineData(1, "43=Y|122=20171201-00:00:00|")]
    [InlineData(1, "97=Y|")]
    public void A_possible_duplicate_is_applied_once_even_after_its_order_has_finished(int laterBy, string header)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var order = $"35=D|11={symbol}|55={symbol}|54=1|38=100|40=2|44=20|59=3";
        firm.Ask(order, "150=0");
        firm.Expect("150=4");

        firm.NextOut += laterBy;
        firm.Wire.Write(firm.Framed(order, firm.NextOut - 1, header));
        firm.Wire.Write(firm.Framed(order.Replace("11=", "11=new", StringComparison.Ordinal), firm.NextOut++, header));

        firm.Expect($"150=0|11=new{symbol}");
        Assert.Equal(2, Exchange.Events(symbol, "accepted").Count);
    }

    [Fact]
    public void A_garbled_order_is_ignored_and_applied_when_it_is_resent()
    {
        // Before the last reset, another order had the same id and the same sequence number.
        var (earlier, other) = sandbox.Fresh();
        earlier.Ask($"35=D|11=a|55={other}|54=1|38=100|40=2|44=20", "150=0");
        earlier.Dispose();
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var order = $"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=20";
        var seq = firm.NextOut++;

        firm.Wire.Write(
            "noise\u0001" + firm.Framed(order, seq).Replace("38=100", "38=900", StringComparison.Ordinal)
                + "8=FIX.4.2\u00019=x\u0001");
        firm.Wire.Write(firm.Framed("35=0", firm.NextOut++));
        Assert.Equal(("2", $"{seq}"), firm.Wire.Read() is { } request ? (request[35], request[7]) : default);
        firm.NextIn++;
        firm.Wire.Write(firm.Framed(order, seq, "43=Y|122=20171201-00:00:00|"));

        firm.Expect("150=0|38=100");
    }

    [Theory]
    [InlineData("35=K|66=a", "35=j|372=K|380=3")]
    [InlineData("35=8|37=a", "35=j|372=8|380=3")]
    [InlineData("35=zz", "35=3|373=11")]
    [InlineData("35=s|55=A|38=1|44=1", "35=3|371=548|373=1")]
    [InlineData(
        "35=D|11=12345678901234567890123456789012345678901234567890123456789012345|55=A|54=1|38=1|40=1",
        "150=8|58=1 to 64~")]
    [InlineData("35=D|11=a|55=A|54=1|40=1", "35=3|371=38|373=1")]
    [InlineData("35=F|11=a|55=A", "35=3|371=41|373=1")]
    [InlineData("35=D|11=a|55=NOPE|54=1|38=1|40=1", "150=8|103=1|55=NOPE")]
    [InlineData("35=A|98=0|108=30|141=Y", "35=5|58=already logged on~")]
    public void Other_bad_messages_get_the_standards_answer(string message, string answer)
    {
        using var firm = sandbox.Fresh().Client;

        firm.Ask(message, answer);
    }

    [Theory]
    [InlineData("8=FIX.4.2\u00019=100000000\u000135=D\u0001", 20_000)]
    [InlineData("8=FIX.4.2\u00019=1000000000000000000\u0001", 0)]
    [InlineData("", 20_000)]
    public void A_message_past_the_size_limit_ends_the_session(string start, int padding)
    {
        using var firm = sandbox.Fresh().Client;

        firm.Wire.Write(start + new string('x', padding));

        firm.Expect("35=5|58=8192~");
        Assert.Null(firm.Next());
    }

    [Fact]
    public void Gap_fills_for_messages_that_had_waited_behind_the_gap_are_ignored()
    {
        using var firm = sandbox.Fresh().Client;
        firm.NextOut++;
        firm.Send("35=0");
        firm.Ask("35=1|112=early", "35=0|112=early");

        firm.Ask("35=1|112=alive", "35=0|112=alive");
    }

    [Fact]
    public void A_name_that_no_member_can_have_and_a_second_logon_are_refused_and_the_first_goes_on()
    {
        using var firm = sandbox.Fresh().Client;
        using var stranger = new FixClient("FIRM 10");
        using var twin = new FixClient("FIRM1");

        Assert.Contains("1 to 64 letters", stranger.LogOn(Exchange.FixPort)![58], StringComparison.Ordinal);
        Assert.Null(stranger.Wire.Read());
        Assert.Null(twin.LogOn(Exchange.FixPort, "141=Y|"));

        firm.Ask("35=1|112=alive", "35=0|112=alive");
    }

    [Fact]
    public void A_sandbox_takes_any_name_as_a_member()
    {
        var (firm, symbol) = sandbox.Fresh("my-desk.7");
        using var _ = firm;

        firm.Ask($"35=D|11=a|55={symbol}|54=1|38=100|40=2|44=20", "150=0|56=my-desk.7");

        Assert.Equal("my-desk.7", Assert.Single(Exchange.Events(symbol, "accepted")).GetProperty("member").GetString());
    }

    [Fact]
    public async Task A_flood_is_answered_whole_while_another_member_trades()
    {
        const int orders = 6000;
        var (flooder, symbol) = sandbox.Fresh("FIRM7");
        var (other, _) = sandbox.Fresh("FIRM8");
        using (flooder)
        using (other)
        {
            var flood = string.Concat(Enumerable.Range(0, orders)
                .Select(n => flooder.Framed($"35=D|11={n}|55={symbol}|54=1|38=1|40=2|44=19", flooder.NextOut++)));
            var writing = Task.Run(() => flooder.Wire.Write(flood));

            other.Ask($"35=D|11=a|55={symbol}|54=2|38=1|40=2|44=21", "150=0");
            await writing;

            Assert.Equal(Enumerable.Range(0, orders).Select(n => $"{n} 0"),
                Enumerable.Range(0, orders).Select(_ => flooder.Next()!).Select(ack => $"{ack[11]} {ack[150]}"));

            // So many come back in several pages, and before the answer to whatever follows the request.
            var first = flooder.Reports[0].Number(34);
            flooder.Send($"35=2|7={first}|16=0");
            flooder.Send("35=1|112=after");
            Assert.Equal(
                flooder.Reports.Select(ack => $"{ack[34]} Y {ack[52]} {ack[17]}"),
                Enumerable.Range(0, orders).Select(_ => flooder.Wire.Read()!)
                    .Select(again => $"{again[34]} {again[43]} {again[122]} {again[17]}"));
            flooder.Expect("35=0|112=after");
        }
    }

    [Fact]
    public void Damaged_messages_never_crash_a_session()
    {
        var (firm, symbol) = sandbox.Fresh("FIRM6");
        using var _ = firm;
        string[] values =
        [
            "", "0", "-1", "1.5", "99999999999999999999999999999999999", "1e5", "é", " ", "Y", "20171201-25:00:00",
            "99991231-23:59:59",
            "00010101-00:00:00", "OPT", ".",
        ];
        var whole = ($"11=a|41=a|548=c|55={symbol}|54=1|38=100|40=2|44=20|59=6|126=20171201-17:00:00"
            + "|111=1|110=1|211=0|9622=0|9618=1|99=0|200=201712|205=1|201=1|202=1").Split('|');
        var random = new Random(1);

        for (var round = 0; round < 600; round++)
        {
            var type = "DDDGFs"[round % 6];
            var fields = whole.Where((field, at) => at switch
            {
                0 or (>= 3 and <= 6) => true,
                1 => type is 'F' or 'G',
                2 => false,
                7 => type != 'F',
                _ => type is 'D' or 'G' && random.Next(5) == 0,
            });
            var damaged = fields
                .Select(field =>
                    random.Next(8) == 0 ? $"{field.Split('=')[0]}={values[random.Next(values.Length)]}" : field);
            firm.Send($"35={type}|{string.Join('|', damaged)}");
        }

        firm.Send("35=5");
        FixMessage last;
        while ((last = firm.Next()!)[35] != "5")
        {
            Expecting.Validate(last);
        }

        Assert.Null(last[58]);
        Assert.DoesNotContain("Exception", Exchange.Log, StringComparison.Ordinal);
    }
}
