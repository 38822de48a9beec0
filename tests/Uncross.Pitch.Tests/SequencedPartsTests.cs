using System.Net;
using System.Net.Sockets;
using Uncross.Journal;

namespace Uncross.Pitch.Tests;

public class SequencedPartsTests
{
    private static readonly Moment Friday = new(new DateOnly(2017, 12, 1), TimeOfDay.At(10, 0));

    [Fact]
    public void Time_never_goes_back_and_a_new_day_ends_the_session_and_starts_from_1_with_what_still_rests()
    {
        var sent = new List<Sent>();
        var unit = new SequencedUnit(
            1, Members.MatchingUnits.One, new(Friday, 40), block => sent.AddRange(Sent.In(block.Bytes)));
        var add = new PitchMessage(PitchType.AddLong)
        {
            OrderId = 7,
            Code = 'B',
            Shares = 100,
            Symbol = "A",
            Price = Price.Of(20),
        };

        unit.Add(new TimedMessage(Friday with { Time = TimeOfDay.At(9, 0) }, add));
        unit.Add(new TimedMessage(Friday with { Date = Friday.Date.AddDays(3) }, SymbolMessages.Delete(7)));
        unit.Flush();

        Assert.Equal(
            "41:B1 42:20 43:97 44:21 45:2D 1:B1 2:20 3:97 4:21 5:20 6:29",
            string.Join(' ', sent.Select(message => $"{message.Sequence}:{message.Type:X2}")));
    }

    [Fact]
    public void Each_allowance_runs_out_and_comes_back_with_its_period()
    {
        var allowance = new GapAllowance();
        var start = new DateTime(2017, 12, 1, 0, 0, 0, DateTimeKind.Utc);

        var statuses = Enumerable.Range(0, 70 * 60)
            .SelectMany(second => Enumerable.Range(0, 330).Select(_ => allowance.Take(start.AddSeconds(second))))
            .ToList();

        Assert.Equal(320, statuses.IndexOf('S'));
        Assert.Equal(1500, statuses.Take(statuses.IndexOf('M')).Count(status => status == 'A'));
        Assert.Equal((100_000, 'D'), (statuses.Count(status => status == 'A'), statuses[^1]));
        Assert.Equal('A', allowance.Take(start.AddDays(1)));
    }

    [Fact]
    public void Requests_that_overlap_are_merged()
    {
        Gap Of(byte unit, long first, long last) => new(unit, Friday.Date, first, last);

        Assert.Equal(
            [Of(1, 1, 12), Of(1, 20, 21), Of(2, 5, 6)],
            Resends.Merge([Of(1, 20, 21), Of(1, 5, 12), Of(2, 5, 6), Of(1, 1, 8)]));
    }

    [Fact]
    public void A_seed_spoils_the_same_shares_of_datagrams_each_time()
    {
        var faults = FeedFaults.Read("drop=5%, double=2%, swap=1.5%, seed=7");

        var received = Spoil();

        Assert.Equal(received, Spoil());
        Assert.InRange(10_000 - received.Distinct().Count(), 400, 600);
        Assert.InRange(received.Count - received.Distinct().Count(), 140, 260);
        Assert.InRange(received.Skip(1).Where((number, at) => number < received[at]).Count(), 100, 200);
        Assert.Throws<FormatException>(() => FeedFaults.Read("drop=0.05"));

        List<int> Spoil()
        {
            var numbers = new List<int>();
            var line = new FaultyLine(faults, block => numbers.Add(BitConverter.ToInt32(block, 4)));
            Enumerable.Range(0, 10_000)
                .ToList()
                .ForEach(number => line.Send([8, 0, 1, 1, .. BitConverter.GetBytes(number)]));
            return numbers;
        }
    }

    // Nothing is sent, and the address is loopback: only the socket's options are read.
    [Fact]
    public void The_socket_has_the_options_that_a_group_needs()
    {
        var settings = new FeedSettings(new IPEndPoint(IPAddress.Loopback, 9)) { Interface = IPAddress.Loopback };

        using var sender = new DatagramSender(settings.Live, settings);

        SocketOptionName[] options =
            [
                SocketOptionName.MulticastTimeToLive,
                SocketOptionName.MulticastLoopback,
                SocketOptionName.MulticastInterface,
            ];
        Assert.Equal(
            [1, 1, BitConverter.ToInt32([127, 0, 0, 1])],
            options.Select(option => (int)sender.Socket.GetSocketOption(SocketOptionLevel.IP, option)!));
    }

    [Fact]
    public void An_auction_too_large_for_its_field_is_told_of()
    {
        var told = new List<string>();
        var feed = new SymbolFeed(new SymbolMarket(new Symbol("A")), _ => { }) { Capped = told.Add };

        feed.Add(new Stamp(Friday.Date, Friday.Time, 1), new AuctionHeld(TradeKind.Close, uint.MaxValue, Price.Of(1)));
        feed.Add(new Stamp(Friday.Date, Friday.Time, 2), new AuctionHeld(TradeKind.Close, 5_000_000_000, Price.Of(1)));

        Assert.Contains("5000000000 shares", Assert.Single(told), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_capture_of_the_sample_day_has_Cboes_ids_and_auction_types_and_the_options()
    {
        using var scratch = new Scratch();
        await scratch.UncrossAsync("run", Checkout.PathOf("samples/day.jsonl"), "--db", "j.db");

        await scratch.UncrossAsync("pitch", "--db", "j.db", "--out", "day.pcap", "--sequenced");

        var messages = FeedReader.Payloads(await File.ReadAllBytesAsync(scratch.PathOf("day.pcap")))
            .SelectMany(Sent.In)
            .ToList();
        foreach (var unit in messages.Where(message => message.Sequence > 0).GroupBy(message => message.Unit))
        {
            Assert.Equal(Enumerable.Range(1, unit.Count()), unit.Select(message => (int)message.Sequence));
            Assert.Equal(0x2D, unit.Last().Type);
        }

        var auctions = messages.Where(message => message is { Unit: 1, Type: 0x95 or 0x96 }).ToList();
        var ids = messages.Where(message => message is { Unit: 1, Type: 0x2B })
            .Select(trade => (ulong)trade.Number(25, 8));
        Assert.Equal("CHIMO", string.Concat(auctions.Select(message => message.Text(14, 1)).Distinct().Order()));
        Assert.DoesNotContain(auctions, message => message.Text(6, 9) == "FARM    O");
        Assert.Equal(
            "0CM", string.Concat(
                ids.Select(id => Base36.Text(id, 10)[..2].TrimStart('0').PadLeft(1, '0')).Distinct().Order()));
        Assert.Contains(messages, message => message is { Unit: 2, Type: 0x2E });
    }

    [Theory]
    [InlineData("--spin 127.0.0.1:0", "needs --feed")]
    [InlineData("--feed 127.0.0.1:9 --gap-proxy 127.0.0.1:0", "needs --feed-resend")]
    [InlineData("--feed 127.0.0.1:0", "port 0")]
    [InlineData("--feed 127.0.0.1:9 --feed-faults lose=5%", "drop=5%")]
    public async Task A_wrong_setting_is_refused_by_name(string flags, string cause)
    {
        using var scratch = new Scratch();

        var serve = await scratch.TryAsync(["serve", "--db", "/no/such/folder/j.db", .. flags.Split(' ')]);

        serve.AssertRefused(2, cause);
    }
}
