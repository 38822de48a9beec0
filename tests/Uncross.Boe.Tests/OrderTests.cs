namespace Uncross.Boe.Tests;

/// <summary>Each test's member has the name of its symbol.</summary>
public class OrderTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private const long TenInTheMorning = 1_512_140_400_000_000_000;

    private readonly string _name = sandbox.NewSymbol();

    private Exchange Exchange => sandbox.Exchange;

    [Fact]
    public void An_order_is_acknowledged_modified_filled_and_cancelled_with_the_fields_asked_for()
    {
        using var firm = Exchange.LogInOverBoe(
            _name, "0001", Returns(0x25, 0x04, 0x01, 0x01, 0, 0x72), Returns(0x27, 0, 0, 0x40, 0, 0x03));
        using var drop = Exchange.LogOnAsCboe(_name, "D", "ODROP");
        Exchange.Post($"{{'type':'quote','symbol':'{_name}','venue':'ARCA','bid':19,'ask':20.05}}");

        var ack = firm.Ask(
            Order("a", _name, '1', 300, 20.10m, (3, 0x01, Text("ACCT", 16))), BoeReply.Acknowledgment, "a");
        var modified = firm.Ask(Modify("b", "a", 200, 20), BoeReply.Modified, "b");
        Exchange.Sell(_name, 50);
        var fill = firm.Expect(BoeReply.Execution, "b");
        var cancelled = firm.Ask(Cancel("b"), BoeReply.Cancelled, "b", 'U');

        // It has slid: it works at the away offer, and is shown a cent below.
        Assert.Equal(
            (TenInTheMorning, 201_000, _name, "ACCT"),
            (ack.Number(10, 8), ack.Number(53, 8), ack.Text(61, 8), ack.Text(69, 16)));
        Assert.Equal(
            (300, 200_400, 200_500, "A"), (ack.Number(85, 4), ack.Number(89, 8), ack.Number(97, 8), ack.Text(105, 1)));
        Assert.Equal(
            (ack.Number(38, 8), 200, "a", 200),
            (modified.Number(38, 8), modified.Number(53, 4), modified.Text(57, 20), modified.Number(77, 4)));
        Assert.Equal(
            (50, 200_000, 150, "A", "BATS"),
            (fill.Number(46, 4), fill.Number(50, 8), fill.Number(58, 4), fill.Text(62, 2), fill.Text(64, 4)));
        Assert.Equal([1, 2, 3, 4], new[] { ack, modified, fill, cancelled }.Select(report => report.Sequence));
        drop.Expect($"150=0|11=a|1=ACCT|9689=0001|37={Formats.Base36.Text((ulong)ack.Number(38, 8), 12)}");
        drop.Expect("150=5|11=b");
        drop.Expect($"150=1|17={Formats.ExecutionIds.Text((ulong)fill.Number(38, 8))}");
    }

    [Fact]
    public void An_order_that_trades_on_arrival_is_acknowledged_first_and_the_resting_side_is_filled_first()
    {
        using var firm = Exchange.LogInOverBoe(_name, "0001", Returns(0x25, 0, 0, 0, 0, 0x70));
        firm.Ask(Order("rests", _name, '2', 100, 20), BoeReply.Acknowledgment);

        var ack = firm.Ask(Order("takes", _name, '1', 100, 20), BoeReply.Acknowledgment);

        var resting = firm.Expect(BoeReply.Execution, "rests");
        var taking = firm.Expect(BoeReply.Execution, "takes");
        Assert.Equal((0, 0, "R"), (ack.Number(53, 8), ack.Number(61, 8), ack.Text(69, 1)));
        Assert.Equal(
            (resting.Number(38, 8), "A", "R"), (taking.Number(38, 8), resting.Text(62, 1), taking.Text(62, 1)));
    }

    [Theory]
    [InlineData(2, 0x40, "\0", 'C')]
    [InlineData(2, 0x01, "NOPE\0\0\0\0", 'Y')]
    [InlineData(1, 0x10, "1", 'A')]
    [InlineData(1, 0x08, "Q", 'A')]
    [InlineData(3, 0x01, "a\u0001b\0\0\0\0\0\0\0\0\0\0\0\0\0", 'A')]
    [InlineData(3, 0x04, "5", 'A')]
    [InlineData(6, 0x01, "\u0064\0\0\0", 'A')]
    [InlineData(30, 0x01, "", 'A')]
    public void A_bad_order_gets_an_unsequenced_reject_and_the_session_goes_on(
        int at, int bit, string value, char reason)
    {
        using var firm = Exchange.LogInOverBoe(_name);

        var reject = firm.Ask(
            Order("a", _name, '1', 100, 20, (at, bit, Text(value, value.Length))), BoeReply.Rejected, "a", reason);

        Assert.Equal((0, 0), (reject.Unit, reject.Sequence));
        Assert.Equal(1, firm.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment).Sequence);
    }

    [Fact]
    public void Ids_sizes_and_prices_are_checked_and_a_reject_returns_the_orders_fields()
    {
        using var firm = Exchange.LogInOverBoe(_name, "0001", Returns(0x26, 0x05, 0x01));
        firm.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment);

        firm.Ask(Order("a", sandbox.NewSymbol(), '1', 100, 20), BoeReply.Rejected, "a", 'D');
        firm.Ask(Order("a,b", _name, '1', 100, 20), BoeReply.Rejected, "a,b", 'A');
        firm.Ask(Order("b", _name, '1', 25_001, 20), BoeReply.Rejected, "b", 'M');
        var offTick = firm.Ask(Order("b", _name, '2', 100, 20.001m), BoeReply.Rejected, "b", 'A');
        firm.Ask(Cancel("b"), BoeReply.CancelRejected, "b", 'O');
        firm.Ask(Modify("c", "b", 100, 20), BoeReply.ModifyRejected, "c", 'O');

        Assert.Equal(("2", 200_010, _name), (offTick.Text(103, 1), offTick.Number(104, 8), offTick.Text(112, 8)));
    }

    [Fact]
    public void A_modify_waits_for_no_earlier_request_unless_it_only_reduces()
    {
        using var firm = Exchange.LogInOverBoe(_name);

        firm.Send(Order("a", _name, '1', 300, 20), Modify("b", "a", 300, 20.01m), Modify("a", "a", 200, 20));

        firm.Expect(BoeReply.ModifyRejected, "b", 'P');
        firm.Expect(BoeReply.Acknowledgment, "a");
        firm.Expect(BoeReply.Modified, "a");
    }

    [Fact]
    public void A_modify_can_mark_a_sale_short_finish_an_order_or_cancel_it_by_failing()
    {
        using var firm = Exchange.LogInOverBoe(_name, "0001", Returns(0x27, 0x01, 0, 0, 0, 0x02));
        firm.Ask(Order("a", _name, '2', 100, 21), BoeReply.Acknowledgment);
        firm.Ask(Order("x", _name, '2', 100, 21), BoeReply.Acknowledgment);

        var marked = firm.Ask(Modify("b", "a", 100, 21, (1, 0x80, Text("5", 1))), BoeReply.Modified, "b");
        var finished = firm.Ask(Modify("c", "b", 0, 21), BoeReply.Modified, "c");
        firm.Ask(Modify("y", "x", 100, 21.001m, (1, 0x20, Text("Y", 1))), BoeReply.ModifyRejected, "y");

        firm.Expect(BoeReply.Cancelled, "x");
        Assert.Equal(("5", 100, 0), (marked.Text(53, 1), marked.Number(54, 4), finished.Number(54, 4)));
    }

    [Fact]
    public void Match_prevention_restates_the_larger_order()
    {
        using var firm = Exchange.LogInOverBoe(_name, "0001", Returns(0x28, 0, 0, 0, 0, 0x02));
        var decrement = (3, 0x20, Text("DF", 3));
        firm.Ask(Order("a", _name, '1', 300, 20, decrement), BoeReply.Acknowledgment);

        firm.Ask(Order("b", _name, '2', 100, 20, decrement), BoeReply.Acknowledgment);

        BoeReply[] reports = [firm.Next()!, firm.Next()!];
        Assert.Equal(["a W", "b V"], reports.Select(report => $"{report.ClOrdId} {report.Reason}").Order());
        Assert.Equal(200, reports.Single(report => report.Type == BoeReply.Restated).Number(54, 4));
    }

    [Fact]
    public void A_series_is_named_by_its_parts_and_is_on_the_options_unit()
    {
        Exchange.Post($"{{'type':'list','symbol':'{_name,-6}180119C00020500','kind':'option','underlying':'{_name}'}}");
        using var firm = Exchange.LogInOverBoe(_name, "0001", Returns(0x25, 0, 0, 0, 0x07));
        (int, int, byte[])[] series =
            [
                (2, 0x40, Text("C", 1)), (4, 0x01, Number(20180119, 4)), (4, 0x02, Dollars(20.5m)),
                (4, 0x04, Text("1", 1)),
            ];

        var ack = firm.Ask(Order("a", _name, '1', 5, 1.25m, series), BoeReply.Acknowledgment);

        Assert.Equal((3, 20180119, 205_000, "1"), (ack.Unit, ack.Number(52, 4), ack.Number(56, 8), ack.Text(64, 1)));
    }

    [Fact]
    public void A_purge_reaches_the_members_other_sessions_and_locks_it_out_until_a_reset()
    {
        using var trader = Exchange.LogInOverBoe(_name);
        using var purger = Exchange.LogInOverBoe(_name, "0009");
        using var stranger = Exchange.LogInOverBoe(sandbox.NewSymbol());
        trader.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment);
        stranger.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment);
        purger.Ask(Cancel("a"), BoeReply.CancelRejected, "a", 'O');
        purger.Ask(Purge("FSL", "p"), BoeReply.PurgeRejected, reason: 'A');

        purger.Send(
            Order("own", _name, '1', 100, 20),
            Purge("FSL", "p", (1, 0x01, Text("MPID", 4))),
            Order("b", _name, '1', 100, 20));

        purger.Expect(BoeReply.Acknowledgment, "own");
        Assert.Equal(2, purger.Expect(BoeReply.PurgeAcknowledgment, "p").Number(38, 4));
        purger.Expect(BoeReply.Rejected, "b", 'f');
        trader.Expect(BoeReply.Cancelled, "a", 'U');
        trader.Ask(Order("c", _name, '1', 100, 20, (4, 0x08, Text("F", 8))), BoeReply.Acknowledgment);
        stranger.Ask(Cancel("a"), BoeReply.Cancelled);
    }
}
