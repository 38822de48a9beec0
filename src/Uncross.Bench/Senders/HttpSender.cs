using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Uncross.Bench;

/// <summary>
/// Just enough of an HTTP client to time acknowledgements, for the same reason as <see cref="SocketSender"/>.
/// </summary>
internal sealed class HttpSender(OrderNumbers numbers, int port) : IDisposable
{
    private readonly ConcurrentStack<(Socket Socket, byte[] Buffer)> _idle = [];

    public async Task OrderAsync()
    {
        var id = numbers.Next();
        var symbol = OrderNumbers.SymbolOf(id);
        var body = $$"""{"type":"order","symbol":"{{symbol}}","id":"{{id}}","side":"buy","qty":100,"price":99}""";
        var request = $"POST /v1/commands HTTP/1.1\r\nHost: localhost\r\nContent-Length: {body.Length}\r\n\r\n{body}";
        if (!_idle.TryPop(out var connection))
        {
            connection = (await ConnectAsync(), new byte[4096]);
        }

        var (socket, buffer) = connection;
        await socket.SendAsync(Encoding.ASCII.GetBytes(request));

        var length = 0;
        do
        {
            var count = await socket.ReceiveAsync(buffer.AsMemory(length));
            length += count;
            var isOk = count > 0 && buffer.AsSpan().StartsWith("HTTP/1.1 200"u8);
            BenchContext.Require(isOk, "An order over HTTP was refused.");
        }
        while (buffer[length - 1] != ']');

        var isAccepted = buffer.AsSpan(..length).IndexOf("\"accepted\""u8) >= 0;
        BenchContext.Require(isAccepted, "An order over HTTP was not accepted.");
        _idle.Push(connection);
    }

    public void Dispose() => _idle.ToList().ForEach(idle => idle.Socket.Dispose());

    private async Task<Socket> ConnectAsync()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, port);
        return socket;
    }
}
