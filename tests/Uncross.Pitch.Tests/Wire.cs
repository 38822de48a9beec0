using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Pitch.Tests;

/// <summary>A message as it came, read by the specification's offsets and not by the venue's own codec.</summary>
/// <param name="Sequence">0 if it is unsequenced.</param>
internal sealed record Sent(int Unit, long Sequence, byte[] Bytes)
{
    public int Type => Bytes.Length == 0 ? -1 : Bytes[1];

    /// <summary>A heartbeat gives one message with no bytes.</summary>
    public static List<Sent> In(byte[] block)
    {
        Assert.Equal(block.Length, BitConverter.ToUInt16(block));
        var first = BitConverter.ToUInt32(block, 4);
        var messages = new List<Sent>();
        for (var at = 8; at < block.Length; at += block[at])
        {
            messages.Add(new Sent(block[3], first == 0 ? 0 : first + messages.Count, block[at..(at + block[at])]));
        }

        Assert.Equal(block[2], messages.Count);
        return messages.Count > 0 ? messages : [new Sent(block[3], first, [])];
    }

    public long Number(int offset, int size) =>
        BitConverter.ToInt64([.. Bytes[offset..(offset + size)], .. new byte[8 - size]]);

    public string Text(int offset, int size) => Encoding.ASCII.GetString(Bytes, offset, size).TrimEnd();
}

/// <summary>A loopback port at which the feed's datagrams arrive.</summary>
internal sealed class DatagramPort : IDisposable
{
    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly BlockingCollection<Sent> _messages = [];

    public DatagramPort() => new Thread(ReceiveAll) { IsBackground = true }.Start();

    public string Address => $"{_socket.Client.LocalEndPoint}";

    public Sent? TryNext(int milliseconds) => _messages.TryTake(out var message, milliseconds) ? message : null;

    /// <summary>The messages up to the first that fits, which is the last of them.</summary>
    public List<Sent> Until(Func<Sent, bool> fits)
    {
        var messages = new List<Sent>();
        var giveUpAt = Environment.TickCount64 + 60_000;
        while (messages is not [.., var last] || !fits(last))
        {
            Assert.True(Environment.TickCount64 < giveUpAt, "The message never came.");
            messages.Add(TryNext(60_000) ?? throw new TimeoutException("No datagram came."));
        }

        return messages;
    }

    public void Dispose() => _socket.Dispose();

    private void ReceiveAll()
    {
        try
        {
            _socket.Client.ReceiveBufferSize = 4 * 1024 * 1024;
            IPEndPoint? from = null;
            while (_socket.Receive(ref from) is { Length: > 0 } block)
            {
                Sent.In(block).ForEach(_messages.Add);
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It has been closed.
        }
    }
}

/// <summary>A connection to a gap proxy or a spin server.</summary>
internal sealed class ServiceClient : IDisposable
{
    private readonly TcpClient _socket = new() { NoDelay = true, ReceiveTimeout = 60_000 };
    private readonly Queue<Sent> _waiting = [];

    public ServiceClient(string address) => _socket.Connect(IPEndPoint.Parse(address));

    public static byte[] Block(params byte[][] messages)
    {
        byte[] body = [.. messages.SelectMany(message => message)];
        return [.. BitConverter.GetBytes((ushort)(8 + body.Length)), (byte)messages.Length, 0, 0, 0, 0, 0, .. body];
    }

    public static byte[] Login(string user, string password = "") =>
        [22, 0x01, .. Encoding.ASCII.GetBytes($"0001{user,-4}  {password,-10}")];

    public static byte[] GapRequest(int unit, long first, int count) =>
        [9, 0x03, (byte)unit, .. BitConverter.GetBytes((uint)first), .. BitConverter.GetBytes((ushort)count)];

    public static byte[] SpinRequest(long sequence, byte type = 0x81) =>
        [6, type, .. BitConverter.GetBytes((uint)sequence)];

    /// <returns>The status.</returns>
    public string LogIn(string user, string password = "")
    {
        Send(Login(user, password));
        return Next(0x02).Text(2, 1);
    }

    public void Send(params byte[][] messages) => Write(Block(messages));

    public void Write(byte[] bytes) => _socket.GetStream().Write(bytes);

    /// <summary>The next message of that type. It passes over any other.</summary>
    public Sent Next(int type)
    {
        while (Next() is { } message)
        {
            if (message.Type == type)
            {
                return message;
            }
        }

        throw new IOException("The connection has ended.");
    }

    /// <summary>Null once the connection has ended.</summary>
    public Sent? Next()
    {
        try
        {
            if (_waiting.Count == 0)
            {
                var header = new byte[8];
                _socket.GetStream().ReadExactly(header);
                var body = new byte[BitConverter.ToUInt16(header) - 8];
                _socket.GetStream().ReadExactly(body);
                Sent.In([.. header, .. body]).ForEach(_waiting.Enqueue);
            }

            return _waiting.Dequeue();
        }
        catch (IOException error)
            when (error.InnerException is not SocketException { SocketErrorCode: SocketError.TimedOut })
        {
            return null;
        }
    }

    public void Dispose() => _socket.Dispose();
}
