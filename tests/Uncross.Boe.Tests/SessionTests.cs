namespace Uncross.Boe.Tests;

/// <summary>Each test's member has the name of its symbol.</summary>
public class SessionTests(SharedSandbox sandbox) : IClassFixture<SharedSandbox>
{
    private readonly string _name = sandbox.NewSymbol();

    public static TheoryData<byte[], char> BadGroups => new()
    {
        { Received(false, (1, 5)), 'Q' },
        { Received(false, (9, 0)), 'I' },
        { Returns(0x25, 0, 0x04), 'F' },
        { Returns(0x29, 0x01), 'F' },
        { Received(false, (1, 0), (1, 0)), 'M' },
        { [0x05, 0, 0x82, 0, 0], 'M' },
        { [0x09, 0, 0x81, 0x25, 0], 'M' },
    };

    public static TheoryData<byte[]> Violations =>
    [
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
        [0xBA, 0xBA, 2, 0],
        Framed(0x77),
        Framed(0x25),
        Framed(0x03, [0]),
        Framed(0x39, Text("a", 19)),
        Framed(0x39, Text("a", 20), [0, 0]),
        Login("A", "0001", ""),
    ];

    private Exchange Exchange => sandbox.Exchange;

    [Fact]
    public void Each_unit_is_numbered_apart_and_replayed_from_where_the_member_says_with_its_new_fields()
    {
        var other = sandbox.NewSymbol('T');
        using (var first = Exchange.LogInOverBoe(_name))
        {
            first.Ask(Order("a", _name, '1', 100, 20).Numbered(7), BoeReply.Acknowledgment);
            first.Ask(Order("b", other, '1', 100, 20), BoeReply.Acknowledgment);
            first.Ask(Order("close", _name, '1', 100, 20, (1, 0x20, Text("7", 1))), BoeReply.Acknowledgment);
            var logout = first.Ask(Framed(0x02), BoeReply.Logout, reason: 'U');
            Assert.Equal(
                "07000000 02 0102000000 0201000000".Replace(" ", "", StringComparison.Ordinal),
                Convert.ToHexString(logout.Bytes[71..]));
        }

        // The logout has cancelled the orders on the continuous book.
        Assert.Equal(
            ["1.1 25 a", "1.2 25 close", "1.3 2A a", "2.1 25 b", "2.2 2A b"], Replay().Select(Summary).Order());
        Assert.Equal(["1.3 2A a", "2.1 25 b", "2.2 2A b"], Replay(Received(false, (1, 2))).Select(Summary).Order());
        var cancel = Assert.Single(Replay(Received(true, (2, 1)), Returns(0x2A, 0, 0x01)));
        Assert.Equal(('A', other), (cancel.Reason, cancel.Text(43, 8)));
        Assert.Empty(Exchange.LogInOverBoe(_name, "0002").Response!.Bytes[77..87].Except<byte>([0, 1, 2]));

        static string Summary(BoeReply report) => $"{report.Unit}.{report.Sequence} {report.Type:X2} {report.ClOrdId}";
    }

    [Fact]
    public void An_order_that_comes_during_a_replay_is_rejected()
    {
        using (var first = Exchange.LogInOverBoe(_name))
        {
            first.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment);
        }

        using var second = new BoeClient(Exchange.BoePort);
        second.LogIn([.. Login(_name, "0001", ""), .. Order("b", _name, '1', 100, 20)]);

        second.Expect(BoeReply.Rejected, "b", 'y');
    }

    [Theory]
    [MemberData(nameof(BadGroups))]
    public void A_bad_login_gets_its_status_and_no_units(byte[] group, char status)
    {
        using var client = new BoeClient(Exchange.BoePort);

        var response = client.Ask(Login(_name, "0001", "", group), BoeReply.LoginResponse, reason: status);

        Assert.Equal(0, response.Bytes[76]);
        Assert.Null(client.Next());
    }

    [Fact]
    public void A_session_has_one_connection_which_starts_with_a_login()
    {
        using var first = Exchange.LogInOverBoe(_name);
        using var second = new BoeClient(Exchange.BoePort);
        using var hasty = new BoeClient(Exchange.BoePort);

        second.Ask(Login(_name, "0001", ""), BoeReply.LoginResponse, reason: 'B');
        hasty.Ask(Order("a", _name, '1', 100, 20), BoeReply.Logout, reason: '!');

        first.Ask(Order("a", _name, '1', 100, 20), BoeReply.Acknowledgment);
    }

    [Theory]
    [MemberData(nameof(Violations))]
    public void A_violation_ends_the_session_after_the_answers_that_it_is_owed(byte[] bytes)
    {
        using var firm = Exchange.LogInOverBoe(_name);

        firm.Send(Order("a", _name, '1', 100, 20), bytes);

        firm.Expect(BoeReply.Acknowledgment);
        firm.Expect(BoeReply.Logout, reason: '!');
        Assert.Null(firm.Next());
    }

    [Fact]
    public void A_sequence_number_may_jump_forward_but_not_repeat()
    {
        using var firm = Exchange.LogInOverBoe(_name);
        firm.Ask(Order("a", _name, '1', 100, 20).Numbered(50), BoeReply.Acknowledgment);

        firm.Ask(Order("b", _name, '1', 100, 20).Numbered(50), BoeReply.Logout, reason: '!');

        Assert.Equal(50, Exchange.LogInOverBoe(_name).Response!.Number(72, 4));
        Assert.Single(Exchange.Events(_name, "accepted"));
    }

    [Fact]
    public void A_silent_member_gets_heartbeats_and_then_a_logout()
    {
        using var firm = Exchange.LogInOverBoe(_name);

        firm.StopHeartbeats();

        Assert.Equal(BoeReply.Heartbeat, firm.NextOrHeartbeat()!.Type);
        firm.Expect(BoeReply.Logout, reason: '!');
    }

    [Fact]
    public async Task A_flood_is_answered_in_full_and_holds_up_no_other_session()
    {
        const int Orders = 12_000;
        using var flooder = Exchange.LogInOverBoe(_name);
        using var other = Exchange.LogInOverBoe(_name, "0002");
        var flood = Enumerable.Range(0, Orders).Select(number => Order($"{number}", _name, '1', 100, 19)).ToArray();

        var sending = Task.Run(() => flooder.Send(flood));

        other.Ask(Order("other", _name, '1', 100, 19), BoeReply.Acknowledgment);
        var answers = Enumerable.Range(0, Orders).Select(_ => flooder.Next()!).ToList();
        await sending;
        Assert.Equal(Orders, answers.DistinctBy(answer => answer.ClOrdId).Count());
        Assert.All(answers, answer => Assert.True(answer is { Type: BoeReply.Acknowledgment } or { Reason: 'K' }));
    }

    private List<BoeReply> Replay(params byte[][] groups)
    {
        using var client = new BoeClient(Exchange.BoePort);
        return client.LogIn(Login(_name, "0001", "", groups))!;
    }
}
