using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>Takes TCP connections up to a limit, with TLS if it has a certificate.</summary>
public sealed partial class Listener : IAsyncDisposable
{
    public const int MaxConnections = 1000;

    private static readonly TimeSpan HandshakeWithin = TimeSpan.FromSeconds(10);

    private readonly TcpListener _socket;
    private readonly SslStreamCertificateContext? _certificate;
    private readonly ILogger _log;
    private readonly CancellationTokenSource _stopping = new();
    private readonly ConcurrentDictionary<Task, bool> _serving = [];
    private Task _accepting = Task.CompletedTask;

    /// <summary>Binds at once. Peers that connect are kept waiting until <see cref="Start"/>.</summary>
    /// <exception cref="SocketException">The address is in use, or is not this machine's.</exception>
    public Listener(IPEndPoint address, SslStreamCertificateContext? certificate, ILogger log)
    {
        _socket = new TcpListener(address);
        _certificate = certificate;
        _log = log;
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
    private static partial void LogTurnedAway(ILogger log, IPEndPoint address, string cause);

    [LoggerMessage(LogLevel.Error, "A connection to {Address} failed")]
    private static partial void LogFailed(ILogger log, Exception error, IPEndPoint address);

    // A FIX member may ask for no heartbeats. If its machine goes while nothing is being sent, only this frees its
    // session.
    private static void EnableKeepAlive(Socket socket)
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
                // The process may have run out of file handles, which a pause can cure.
                LogTurnedAway(_log, Address, error.Message);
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
            LogTurnedAway(_log, Address, $"it has its limit of {MaxConnections} connections");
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
                EnableKeepAlive(socket);
                await using var connection = new Connection(socket, await SecureAsync(new NetworkStream(socket)));
                await serve(connection, _stopping.Token);
            }
            catch (Exception error)
                when (error is AuthenticationException or IOException or SocketException or OperationCanceledException)
            {
                LogTurnedAway(_log, Address, error.GetBaseException().Message);
            }
            catch (Exception error)
            {
                LogFailed(_log, error, Address);
            }
        }
    }

    private async Task<Stream> SecureAsync(NetworkStream plain)
    {
        if (_certificate is null)
        {
            return plain;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token);
        deadline.CancelAfter(HandshakeWithin);
        var secure = new SslStream(plain);
        await secure.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificateContext = _certificate }, deadline.Token);
        return secure;
    }
}
