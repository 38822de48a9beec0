using System.Net;
using static Uncross.Pitch.Tests.ServiceClient;

namespace Uncross.Pitch.Tests;

public class SequencedFeedTests(SequencedVenue venue) : IClassFixture<SequencedVenue>
{
    private const long Midnight = 1_512_104_400;
    private const long IdsOfAKind = 2_821_109_907_456;

    private List<Sent> FirstUnit => venue.Opening.FindAll(message => message is { Unit: 1, Type: >= 0 });

    [Fact]
    public void A_unit_starts_with_a_time_reference_and_a_clear_and_its_heartbeats_have_its_next_number()
    {
        var messages = FirstUnit;

        Assert.Equal([0xB1, 0x20, 0x97], messages.Take(3).Select(message => message.Type));
        Assert.Equal(Enumerable.Range(1, messages.Count), messages.Select(message => (int)message.Sequence));
        Assert.Equal((Midnight, 20171201), (messages[0].Number(2, 4), messages[0].Number(14, 4)));
        var time = messages.FindLast(message => message.Type == 0x20)!;
        Assert.Equal((36_000, Midnight + 36_000), (time.Number(2, 4), time.Number(6, 4)));
        Assert.Equal(messages.Count + 1, venue.Live.Until(message => message is { Unit: 1, Type: < 0 })[^1].Sequence);
        Assert.Equal(0, venue.Resent.Until(message => message is { Unit: 2, Type: < 0 })[^1].Sequence);
    }

    [Fact]
    public async Task A_member_finds_its_order_and_its_fill_on_the_feed_by_their_ids()
    {
        using var firm = new BoeClient(IPEndPoint.Parse(venue.AddressOf("boe")).Port);
        firm.LogIn(BoeBytes.Login("FIRM", "0001", ""));

        var ack = firm.Ask(BoeBytes.Order("a", "ZINC", '1', 100, 20), BoeReply.Acknowledgment);
        await venue.PostAsync(ApiClient.Order("ZINC", "s", "sell"));

        var fill = firm.Expect(BoeReply.Execution);
        var add = venue.Live.Until(message => message is { Unit: 2, Type: 0x22 })[^1];
        var executed = venue.Live.Until(message => message is { Unit: 2, Type: 0x23 })[^1];
        Assert.Equal(
            (ack.Unit, ack.Number(38, 8), fill.Number(38, 8)), (add.Unit, add.Number(6, 8), executed.Number(18, 8)));
        Assert.InRange(fill.Number(38, 8), 1, IdsOfAKind - 1);
    }

    [Fact]
    public async Task A_series_has_its_own_unit_a_feed_symbol_that_FIX_takes_and_trade_conditions()
    {
        using var spin = venue.LogIn("spin-3", "OPT");
        using var firm = new FixClient("FIRM1");
        firm.LogOn(venue.Node.FixPort);
        await venue.PostAsync("{'type':'quote','symbol':'ZINC180119C00020000','venue':'CBOE','bid':1,'ask':1.20}");

        spin.Send(SpinRequest(5, 0x84), SpinRequest(0, 0x84));

        Assert.Equal("O", spin.Next(0x85).Text(10, 1));
        Assert.Equal(1, spin.Next(0x85).Number(6, 4));
        var mapping = spin.Next(0x2E);
        spin.Next(0x86);
        Assert.Equal("ZINC  180119C00020000NZINC", mapping.Text(8, 30));
        var sent = venue.Opening.Single(message => message.Type == 0x2E);
        Assert.Equal(
            (3, 0, Convert.ToHexString(mapping.Bytes)), (sent.Unit, sent.Sequence, Convert.ToHexString(sent.Bytes)));
        firm.Ask($"35=s|548=x|55={mapping.Text(2, 6)}|38=1000|44=1.10", "150=2");
        var trade = venue.Live.Until(message => message is { Unit: 3, Type: 0x2B })[^1];
        Assert.Equal((34, mapping.Text(2, 6), "c"), (trade.Bytes.Length, trade.Text(17, 6), trade.Text(33, 1)));
    }

    [Fact]
    public void The_gap_proxy_resends_just_what_is_asked_for_and_has_Cboes_statuses()
    {
        using var proxy = venue.LogIn("gap-proxy", "GAP");
        var last = FirstUnit.Count;

        proxy.Send(
            GapRequest(1, 2, 2),
            GapRequest(1, last, 2),
            GapRequest(1, 0, 1),
            GapRequest(1, 1, 101),
            GapRequest(9, 1, 1));

        Assert.Equal("AOOCI", string.Concat(Enumerable.Range(0, 5).Select(_ => proxy.Next(0x04).Text(9, 1))));
        var resent = venue.Resent.Until(message => message.Sequence == 3).FindAll(message => message.Type >= 0);
        Assert.Equal(FirstUnit[1..3].Select(message => message.Bytes), resent.Select(message => message.Bytes));
        Assert.Equal(-1, proxy.Next()!.Type);
        using var second = new ServiceClient(venue.AddressOf("gap-proxy"));
        Assert.Equal("B", second.LogIn("GAP"));
    }

    [Fact]
    public void A_spin_has_the_open_orders_and_no_clear_and_one_runs_at_a_time()
    {
        using var spin = venue.LogIn("spin", "SPIN");
        var sequence = spin.Next(0x80).Number(2, 4);

        spin.Send(SpinRequest(1), SpinRequest(sequence));

        var accepted = spin.Next(0x82);
        var refused = spin.Next(0x82);
        var image = new List<Sent>();
        while (spin.Next() is { Type: not 0x83 } message)
        {
            image.Add(message);
        }

        Assert.Equal((sequence, 2, "A"), (accepted.Number(2, 4), accepted.Number(6, 4), accepted.Text(10, 1)));
        Assert.Equal((0, 0, "S"), (refused.Number(2, 4), refused.Number(6, 4), refused.Text(10, 1)));
        Assert.Equal([0xB1, 0x20, 0x31, 0x22, 0x22], image.Select(message => message.Type).Where(type => type != 0x80));
        spin.Send(SpinRequest(sequence + 1_000_000));
        Assert.Equal("O", spin.Next(0x82).Text(10, 1));
    }

    [Theory]
    [InlineData("gap-proxy")]
    [InlineData("spin")]
    public void A_connection_that_starts_with_no_login_or_sends_no_block_is_dropped(string port)
    {
        using var hasty = new ServiceClient(venue.AddressOf(port));
        using var garbled = venue.LogIn(port, "BAD");

        hasty.Send(GapRequest(1, 1, 1));
        garbled.Write([9, 0, 1, 0, 0, 0, 0, 0, 0]);

        Assert.Null(hasty.Next());
        Assert.Throws<IOException>(() => garbled.Next(0x77));
    }
}
