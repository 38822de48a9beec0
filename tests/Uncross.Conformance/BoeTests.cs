using System.Buffers.Binary;
using Uncross.Boe;
using Uncross.Members;
using static Uncross.Testing.BoeBytes;

namespace Uncross.Conformance;

public class BoeTests
{
    private const int VenuePort = 10100;

    [Fact]
    public void Batss_capture_is_written_back_byte_for_byte()
    {
        var messages = Captured();

        Assert.Equal(164, messages.Count);
        Assert.All(messages, message => Assert.Equal(message.Bytes, WrittenBack(message.Bytes)));
    }

    [Fact]
    public void So_are_the_specifications_examples()
    {
        var rows = File.ReadLines(PublicData.PathOf("cboe-ports/boe2-examples.tsv")).Skip(1);
        var examples = rows.Select(row => Convert.FromHexString(row.Split('\t')[2])).ToList();

        Assert.Equal(24, examples.Count);
        Assert.All(examples, example => Assert.Equal(example, WrittenBack(example)));
    }

    [Fact]
    public void The_captured_member_gets_the_same_answers_in_the_same_order_under_the_same_numbers()
    {
        var member = $$"""
            {'name':'BATS','credentials':['{{Credential.Of("test")}}'],
             'sessions':[{'subId':'0001','dialect':'boe','clearingFirms':['BATS']}]}
            """;
        using var exchange = new Exchange(members: [member, "{'name':'OPS','roles':['operator']}"]).Start();
        exchange.Post("{'type':'list','symbol':'A','previousClose':20}", "OPS");
        LeaveFortyMessagesAndSixOrders(exchange);
        using var firm = new BoeClient(exchange.BoePort);

        foreach (var (isFromVenue, bytes) in Captured().Where(message => message.Bytes[4] != BoeReply.Heartbeat))
        {
            if (isFromVenue)
            {
                Assert.Equal(Summary(new BoeReply(bytes)), Summary(firm.Next()!));
            }
            else
            {
                firm.Send(bytes);
            }
        }

        // The Login Response differs in length, because Bats's machine had three units.
        static string Summary(BoeReply reply) => $"{reply.Type:X2} {reply.Unit} {reply.Sequence} " + reply.Type switch
        {
            BoeReply.LoginResponse => reply.Reason == 'A' ? $"{reply.Number(78, 4)}" : reply.Text(10, 61),
            BoeReply.Cancelled or BoeReply.Rejected => $"{reply.Reason} {reply.Bytes.Length}",
            BoeReply.Execution => $"{reply.ClOrdId} {reply.Number(46, 4)} {reply.Number(50, 8)} {reply.Text(62, 1)}",
            _ => $"{reply.Bytes.Length}",
        };
    }

    private static void LeaveFortyMessagesAndSixOrders(Exchange exchange)
    {
        using var earlier = new BoeClient(exchange.BoePort);
        earlier.LogIn(Login("BATS", "0001", "test"));
        for (var number = 0; number < 6 + 17; number++)
        {
            earlier.Ask(Order($"{number}", "A", '1', 100, 19), BoeReply.Acknowledgment);
            if (number >= 6)
            {
                earlier.Ask(Cancel($"{number}"), BoeReply.Cancelled);
            }
        }
    }

    private static byte[] WrittenBack(byte[] bytes)
    {
        switch (Boe.Frame.TypeOf(bytes))
        {
            case MessageType.LoginRequest:
                var request = LoginMessages.ReadRequest(bytes)!;
                Assert.NotEmpty(new LoginGroups(request.Groups).Received!);
                return LoginMessages.Write(request);
            case MessageType.LoginResponse:
                return LoginMessages.Write(LoginMessages.ReadResponse(bytes)!);
            case MessageType.Logout:
                return LoginMessages.Write(LoginMessages.ReadLogout(bytes)!);
            default:
                var message = new BoeMessage();
                Assert.Equal(ReadResult.Whole, BoeCodec.Read(bytes, message));
                var written = new byte[BoeCodec.MaxWrittenLength];
                return written[..BoeCodec.Write(message, written)];
        }
    }

    // Each TCP segment of the capture holds whole messages.
    private static List<(bool IsFromVenue, byte[] Bytes)> Captured()
    {
        const int FileHeader = 24, RecordHeader = 16, Ethernet = 14;
        var file = File.ReadAllBytes(PublicData.PathOf("cboe-ports/boe2_useq.pcap"));
        var messages = new List<(bool, byte[])>();
        for (var at = FileHeader; at < file.Length; at += RecordHeader + BitConverter.ToInt32(file, at + 8))
        {
            var ip = file.AsSpan(at + RecordHeader + Ethernet);
            var tcp = ip[((ip[0] & 0x0F) * 4)..BinaryPrimitives.ReadUInt16BigEndian(ip[2..])];
            for (var rest = tcp[((tcp[12] >> 4) * 4)..];
                !rest.IsEmpty;
                rest = rest[(BitConverter.ToUInt16(rest[2..]) + 2)..])
            {
                var isFromVenue = BinaryPrimitives.ReadUInt16BigEndian(tcp) == VenuePort;
                messages.Add((isFromVenue, rest[..(BitConverter.ToUInt16(rest[2..]) + 2)].ToArray()));
            }
        }

        return messages;
    }
}
