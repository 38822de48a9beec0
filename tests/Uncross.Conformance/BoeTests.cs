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
             'sessions':[{'subId':'0010','dialect':'boe','clearingFirms':['BATS']}]}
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
        earlier.LogIn(Login("BATS", "0010", "test"));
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

    private static List<(bool IsFromVenue, byte[] Bytes)> Captured() =>
        Captures.TcpMessages("cboe-ports/boe2_useq.pcap", bytes => BitConverter.ToUInt16(bytes, 2) + 2)
            .ConvertAll(message => (message.Port == VenuePort, message.Bytes));
}
