using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace Uncross.Members;

/// <summary>
/// A member's TCP connection. Sending never waits: the bytes queue, and the sender watches <see cref="Backlog"/>.
/// </summary>
public sealed class Connection : IAsyncDisposable
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    // The sender's own thread starts the write, which saves waking another. A write that must wait goes on elsewhere.
    private readonly Channel<byte[]> _queue = Channel.CreateUnbounded<byte[]>(
        new UnboundedChannelOptions { SingleReader = true, AllowSynchronousContinuations = true });
    private readonly Socket _socket;
    private readonly Stream _stream;
    private long _backlog;

    public Connection(Socket socket, Stream stream)
    {
        _socket = socket;
        _stream = stream;
        Peer = socket.RemoteEndPoint?.ToString() ?? "";
        var address = (socket.RemoteEndPoint as IPEndPoint)?.Address ?? IPAddress.None;
        PeerAddress = address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
        Closed = WriteAllAsync();
    }

    public string Peer { get; }

    public IPAddress PeerAddress { get; }

    /// <summary>The bytes that the peer has yet to take.</summary>
    public long Backlog => Interlocked.Read(ref _backlog);

    /// <summary>Ends once nothing more can be sent.</summary>
    public Task Closed { get; }

    public void Send(byte[] bytes)
    {
        Interlocked.Add(ref _backlog, bytes.Length);
        _queue.Writer.TryWrite(bytes);
    }

    /// <summary>Gives 0 at the end, however the connection ended.</summary>
    public async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancel)
    {
        try
        {
            return await _stream.ReadAsync(buffer, cancel);
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            return 0;
        }
    }

    /// <summary>Sends what is queued, and then the end of the stream.</summary>
    public void Close() => _queue.Writer.TryComplete();

    /// <summary>Drops what is queued.</summary>
    public void Abort()
    {
        Close();
        _socket.Dispose();
    }

    /// <summary>Nothing else may be reading.</summary>
    public async ValueTask DisposeAsync()
    {
        Close();
        using var patience = new CancellationTokenSource(Linger);
        await Closed.WaitAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Closing with bytes unread resets the connection, and the peer might lose our last message.
        var unread = new byte[4096];
        while (await ReadAsync(unread, patience.Token) > 0)
        {
        }

        _socket.Dispose();
        await _stream.DisposeAsync();
    }

    private async Task WriteAllAsync()
    {
        try
        {
            await foreach (var bytes in _queue.Reader.ReadAllAsync())
            {
                await _stream.WriteAsync(bytes);
                Interlocked.Add(ref _backlog, -bytes.Length);
            }

            _socket.Shutdown(SocketShutdown.Send);
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            Close();
        }
    }
}
