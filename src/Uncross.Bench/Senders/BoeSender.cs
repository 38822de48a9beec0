using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Bench;

internal sealed class BoeSender(OrderNumbers numbers, string member, string password) : SocketSender(numbers)
{
    private const byte ClientHeartbeat = 0x03;
    private const byte ServerHeartbeat = 0x09;
    private const byte ReplayComplete = 0x13;
    private const byte LoginResponse = 0x24;
    private const byte OrderAcknowledgment = 0x25;
    private const byte LoginRequest = 0x37;
    private const byte NewOrder = 0x38;

    private const int HeaderLength = 10;
    private const int ClOrdIdLength = 20;
    private const int AcknowledgedIdAt = 18;

    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(1);

    private Timer? _heartbeats;

    public override void Dispose()
    {
        _heartbeats?.Dispose();
        base.Dispose();
    }

    protected override void WriteLogon(IBufferWriter<byte> output)
    {
        var body = Start(output, LoginRequest, bodyLength: 19);
        Encoding.ASCII.GetBytes("0001", body);
        Encoding.ASCII.GetBytes(member, body[4..]);
        Encoding.ASCII.GetBytes(password, body[8..]);
        output.Advance(HeaderLength + body.Length);
    }

    // After the id, the side and the size come two bytes of bits, which announce the price, symbol and capacity.
    protected override void WriteOrder(IBufferWriter<byte> output, int number)
    {
        var body = Start(output, NewOrder, bodyLength: 45);
        number.TryFormat(body, out _, provider: CultureInfo.InvariantCulture);
        body[20] = (byte)'1';
        BinaryPrimitives.WriteInt32LittleEndian(body[21..], 100);
        ReadOnlySpan<byte> bits = [2, 0x04, 0x41];
        bits.CopyTo(body[25..]);
        BinaryPrimitives.WriteInt64LittleEndian(body[28..], 99 * Price.UnitsPerDollar);
        Encoding.ASCII.GetBytes(OrderNumbers.SymbolOf(number).Name, body[36..]);
        body[44] = (byte)'A';
        output.Advance(HeaderLength + body.Length);
    }

    protected override int LengthOfFirst(ReadOnlySpan<byte> bytes)
    {
        var length = bytes.Length >= HeaderLength ? 2 + BinaryPrimitives.ReadUInt16LittleEndian(bytes[2..]) : 0;
        return length <= bytes.Length ? length : 0;
    }

    protected override void Receive(ReadOnlySpan<byte> message)
    {
        switch (message[4])
        {
            case OrderAcknowledgment:
                var id = message.Slice(AcknowledgedIdAt, ClOrdIdLength).TrimEnd((byte)0);
                NoteAccepted(int.Parse(id, CultureInfo.InvariantCulture));
                break;
            case ReplayComplete:
                _heartbeats = new Timer(_ => SendHeartbeat(), null, HeartbeatEvery, HeartbeatEvery);
                NoteLoggedOn();
                break;
            case ServerHeartbeat:
            case LoginResponse when message[HeaderLength] == 'A':
                break;
            default:
                throw new BenchFailedException($"An order over BOE was not accepted: {Convert.ToHexString(message)}");
        }
    }

    /// <summary>Writes a header, and gives the blank body that follows it.</summary>
    private static Span<byte> Start(IBufferWriter<byte> output, byte type, int bodyLength)
    {
        var message = output.GetSpan(HeaderLength + bodyLength)[..(HeaderLength + bodyLength)];
        message.Clear();
        message[..2].Fill(0xBA);
        BinaryPrimitives.WriteUInt16LittleEndian(message[2..], (ushort)(message.Length - 2));
        message[4] = type;
        return message[HeaderLength..];
    }

    private void SendHeartbeat()
    {
        try
        {
            Send(output =>
            {
                Start(output, ClientHeartbeat, bodyLength: 0);
                output.Advance(HeaderLength);
            });
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The reader finds that the connection has ended.
        }
    }
}
