namespace Uncross.Fix.Tests;

/// <summary>Gaps, malformed messages and resets, none of which may lose an order or enter one twice.</summary>
public class RecoveryTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private Exchange Exchange => sandbox.Exchange;

    private static string Again => $"43=Y|122={FixWire.Time(-1)}|";

    [Fact]
    public void A_gap_before_a_Logout_is_asked_for_at_the_next_logon()
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var lost = firm.NextOut++;
        firm.Ask("35=5", "35=5");

        firm.LogOn(Exchange.FixPort);

        ExpectResendRequest(firm, lost);
        firm.Wire.Write(firm.Framed(Order("lost", symbol), lost, Again));
        firm.Expect("150=0|11=lost");
    }

    [Fact]
    public void A_Logout_whose_number_is_too_low_uses_up_no_other()
    {
        using var firm = sandbox.Fresh().Client;
        firm.Wire.Write(firm.Framed("35=5", 1));
        firm.Expect("35=5");

        Assert.Equal("A", firm.LogOn(Exchange.FixPort)![35]);
    }

    [Theory]
    [InlineData("35=2|7=900|16=0", null)]
    [InlineData("35=0", null)]
    [InlineData("35=D|11=x||55=A", "3")]
    [InlineData("35=D|11=x|55=A|54=1|38=1|40=w", "3")]
    [InlineData("35=5|58=|", "3")]
    [InlineData("35=K|66=a", "j")]
    [InlineData("35=zz", "3")]
    public void A_gap_before_any_message_is_asked_for_and_that_message_is_answered_once(string early, string? answer)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var lost = firm.NextOut++;

        firm.Send(early);

        ExpectResendRequest(firm, lost);
        firm.Wire.Write(firm.Framed(Order("lost", symbol), lost, Again) + firm.Framed(early, lost + 1, Again));
        firm.Send("35=5");
        List<string?> types = [];
        while (firm.Next() is { } message)
        {
            Expecting.Validate(message);
            types.Add(message[35]);
        }

        string?[] expected = answer is null ? ["5", "8"] : ["5", "8", answer];
        Assert.Equal(expected.Order(), types.Order());
    }

    [Theory]
    [InlineData("35=D|11=a||55=A")]
    [InlineData("35=D|11=a|junk|55=A")]
    [InlineData("35=D|11=a|=1")]
    [InlineData("35=D|11=a|x5=1")]
    [InlineData("35=D|011=a")]
    [InlineData("35=D|+11=a")]
    [InlineData("35=D| 11=a")]
    [InlineData("35=D|99999999999=a")]
    [InlineData("35=D|213=<a/>|11=a")]
    [InlineData("35=D|212=900|213=<a/>|11=a")]
    [InlineData("35=D|11=a|78=1|80=5|79=x")]
    [InlineData("35=D|11=a|35=0")]
    [InlineData("35=D|11=a|55=A|54=1|38=1|40=1|60=99991231-23:59:59.99999999999999999999")]
    [InlineData("35=|11=a")]
    [InlineData("35=0||")]
    [InlineData("35=2|7=-1|16=0")]
    [InlineData("35=4|123=Y|36=-1")]
    [InlineData("35=4|123=Y|36=1")]
    [InlineData("35=4|123=Y")]
    [InlineData("35=4|36=x")]
    [InlineData("35=5|oops")]
    public void A_malformed_message_gets_a_Reject_that_uses_up_its_number(string message)
    {
        using var firm = sandbox.Fresh().Client;

        firm.Ask(message, $"35=3|45={firm.NextOut}");

        firm.Send("35=1|112=alive");
        Assert.Equal("alive", firm.Wire.Read()![112]);
    }

    [Fact]
    public void A_message_with_no_number_gets_a_Reject_and_uses_up_none()
    {
        using var firm = sandbox.Fresh().Client;

        firm.Wire.Write(FixWire.Frame($"8=FIX.4.2|35=0|34=-4|49=FIRM1|52={FixWire.Time()}|56=UNCROSS|"));

        firm.Expect("35=3|371=34");
        firm.Ask("35=1|112=alive", "35=0|112=alive");
    }

    [Theory]
    [InlineData(8300)]
    [InlineData(20_000)]
    public void A_message_that_is_too_long_is_not_asked_for_again(int length)
    {
        using var firm = sandbox.Fresh().Client;
        firm.Ask($"35=D|58={new string('x', length)}", $"35=3|45={firm.NextOut}|371=9");
        firm.Expect("35=5|58=8192~");

        firm.LogOn(Exchange.FixPort);

        firm.Send("35=1|112=alive");
        Assert.Equal("alive", firm.Wire.Read()![112]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_member_that_counts_on_through_resets_has_only_its_lost_order_entered(int resets)
    {
        var (firm, symbol) = sandbox.Fresh();
        using var _ = firm;
        var first = firm.NextOut;
        string[] orders = [Order("a", symbol) + "|59=3", Order("a", symbol) + "|59=4", Order("lost", symbol)];
        foreach (var order in orders[..2])
        {
            firm.Ask(order, "150=0");
            firm.Expect("150=4");
        }

        firm.NextOut++;
        firm.Ask("35=5", "35=5");
        for (var reset = 0; reset < resets; reset++)
        {
            firm.NextIn = 1;
            firm.LogOn(Exchange.FixPort, "141=Y|");
            ExpectResendRequest(firm, 1);
        }

        firm.Wire.Write(firm.Framed($"35=4|123=Y|36={first}", 1, Again));
        firm.Wire.Write(string.Concat(orders.Select((order, at) => firm.Framed(order, first + at, Again))));

        firm.Expect("150=0|11=lost");
        Assert.Equal(3, Exchange.Events(symbol, "accepted").Count);
    }

    [Fact]
    public void The_same_order_resent_into_a_gap_after_both_sides_have_reset_is_not_entered_again()
    {
        var (earlier, symbol) = sandbox.Fresh();
        var order = Order("same", symbol) + "|59=3";
        earlier.Ask(order, "150=0");
        earlier.Expect("150=4");
        earlier.Dispose();
        using var firm = sandbox.Fresh().Client;
        var gap = firm.NextOut++;
        firm.Send(Order("next", symbol));
        ExpectResendRequest(firm, gap);

        firm.Wire.Write(firm.Framed(order, gap, Again));

        firm.Expect("150=0|11=next");
    }

    private static string Order(string id, string symbol) => $"35=D|11={id}|55={symbol}|54=1|38=100|40=2|44=20";

    // It is read off the wire, so that the client does not answer it by itself.
    private static void ExpectResendRequest(FixClient firm, long first)
    {
        var request = firm.Wire.Read()!;
        Assert.Equal($"2 {first} 0", $"{request[35]} {request[7]} {request[16]}");
        firm.NextIn++;
    }
}
