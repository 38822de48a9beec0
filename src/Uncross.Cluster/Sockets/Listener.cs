using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>Takes TCP connections up to a limit, with TLS if it has a certificate.</summary>
internal sealed partial class Listener : IAsyncDisposable
{
    public const int MaxConnections = 1000;

    private static readonly TimeSpan HandshakeWithin = TimeSpan.FromSeconds(10);

    private readonly TcpListener _socket;
    private readonly SslStreamCertificateContext? _certificate;
    private readonly ILogger _log;
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<Task, bool> _serving = [];
    private Task _accepting = Task.CompletedTask;

    /// <summary>Binds at once. Callers wait until <see cref="Start"/>.</summary>
    /// <exception cref="SocketException">The address is in use, or is not this machine's.</exception>
    public Listener(IPEndPoint address, SslStreamCertificateContext? certificate, ILogger log)
    {
        (_socket, _certificate, _log) = (new TcpListener(address), certificate, log);
        _socket.Start();
        Address = (IPEndPoint)_socket.LocalEndpoint;
    }

    public IPEndPoint Address { get; }

    /// <param name="serve">Must end soon after its token is cancelled. The connection is closed when it does.</param>
    public void Start(Func<Connection, CancellationToken, Task> serve) => _accepting = AcceptAllAsync(serve);

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _accepting;
        _socket.Dispose();
        await Task.WhenAll(_serving.Keys);
    }

    [LoggerMessage(LogLevel.Warning, "Turned a connection to {Address} away: {Cause}")]
    private static partial void TurnedAway(ILogger log, IPEndPoint address, string cause);

    [LoggerMessage(LogLevel.Error, "A connection to {Address} failed")]
    private static partial void Failed(ILogger log, Exception error, IPEndPoint address);

    // A FIX member may ask for no heartbeats. If its machine goes while nothing is being sent, only this frees its session.
    private static void NoticeSilence(Socket socket)
    {
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 15);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 5);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, 3);
    }

    private async Task AcceptAllAsync(Func<Connection, CancellationToken, Task> serve)
    {
        while (!_stopping.IsCancellationRequested)
        {
            try
            {
                Admit(await _socket.AcceptSocketAsync(_stopping.Token), serve);
            }
            catch (SocketException error)
            {
                // Such as no file handles left, which a pause may cure.
                TurnedAway(_log, Address, error.Message);
                await Task.Delay(100);
            }
            catch (OperationCanceledException)
            {
                return;
            }
        }
    }

    private void Admit(Socket socket, Func<Connection, CancellationToken, Task> serve)
    {
        if (_serving.Count >= MaxConnections)
        {
            TurnedAway(_log, Address, $"it has its limit of {MaxConnections} connections");
            socket.Dispose();
            return;
        }

        var serving = Task.Run(() => ServeAsync(socket, serve));
        _serving[serving] = true;
        serving.ContinueWith(done => _serving.TryRemove(done, out _), TaskScheduler.Default);
    }

    private async Task ServeAsync(Socket socket, Func<Connection, CancellationToken, Task> serve)
    {
        using (socket)
        {
            try
            {
                socket.NoDelay = true;
                NoticeSilence(socket);
                await using var connection = new Connection(socket, await SecureAsync(new NetworkStream(socket)));
                await serve(connection, _stopping.Token);
            }
            catch (Exception error) when (error is AuthenticationException or IOException or SocketException or OperationCanceledException)
            {
                TurnedAway(_log, Address, error.GetBaseException().Message);
            }
            catch (Exception error)
            {
                Failed(_log, error, Address);
            }
        }
    }

    private async Task<Stream> SecureAsync(NetworkStream plain)
    {
        if (_certificate is null)
        {
            return plain;
        }

        using var timely = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token);
        timely.CancelAfter(HandshakeWithin);
        var secure = new SslStream(plain);
        await secure.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificateContext = _certificate }, timely.Token);
        return secure;
    }
}
