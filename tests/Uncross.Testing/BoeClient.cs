using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace Uncross.Testing;

/// <summary>
/// One loopback connection to a BOE port. It sends heartbeats by itself, and passes over the venue's.
/// </summary>
public sealed class BoeClient : IDisposable
{
    private readonly TcpClient _socket = new() { NoDelay = true };
    private readonly Stream _stream;
    private readonly Lock _writing = new();
    private readonly ManualResetEventSlim _silent = new();

    /// <param name="trusted">The server's own certificate, for TLS.</param>
    public BoeClient(int port, X509Certificate2? trusted = null)
    {
        _socket.Connect(IPAddress.Loopback, port);
        _stream = _socket.GetStream();
        if (trusted is not null)
        {
            var secure = new SslStream(_stream, false, (_, shown, _, _) => trusted.Equals(shown));
            secure.AuthenticateAsClient("localhost");
            _stream = secure;
        }
    }

    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>The Login Response, once there is one.</summary>
    public BoeReply? Response { get; private set; }

    /// <returns>The replay. Null unless the login is accepted and the replay is complete.</returns>
    public List<BoeReply>? LogIn(byte[] request)
    {
        Send(request);
        Response = Next();
        if (Response is not { Type: BoeReply.LoginResponse, Reason: 'A' })
        {
            return null;
        }

        new Thread(SendHeartbeats) { IsBackground = true }.Start();
        var replay = new List<BoeReply>();
        while (Next() is { } message)
        {
            if (message.Type == BoeReply.ReplayComplete)
            {
                return replay;
            }

            replay.Add(message);
        }

        return null;
    }

    public void Send(params byte[][] messages)
    {
        lock (_writing)
        {
            _stream.Write([.. messages.SelectMany(message => message)]);
        }
    }

    /// <summary>Null once the connection has ended.</summary>
    /// <exception cref="TimeoutException">Nothing came but heartbeats.</exception>
    public BoeReply? Next()
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience;)
        {
            var message = NextOrHeartbeat();
            if (message?.Type != BoeReply.Heartbeat)
            {
                return message;
            }
        }

        throw new TimeoutException("No BOE message came.");
    }

    public BoeReply? NextOrHeartbeat()
    {
        try
        {
            _socket.ReceiveTimeout = (int)Patience.TotalMilliseconds;
            var prefix = new byte[4];
            _stream.ReadExactly(prefix);
            var rest = new byte[BitConverter.ToUInt16(prefix, 2) - 2];
            _stream.ReadExactly(rest);
            return new BoeReply([.. prefix, .. rest]);
        }
        catch (IOException error)
        {
            return error.InnerException is SocketException { SocketErrorCode: SocketError.TimedOut }
                ? throw new TimeoutException("No BOE message came.")
                : null;
        }
    }

    /// <param name="reason">The reason letter that it must have, if any.</param>
    public BoeReply Expect(byte type, string? id = null, char? reason = null)
    {
        var message = Next();
        var fits = message?.Type == type && (id is null || message.ClOrdId == id)
            && (reason is null || message.Reason == reason);
        Assert.True(fits, $"Wanted {type:X2} {id} {reason}, and got {message?.ToString() ?? "the end"}");
        return message!;
    }

    public BoeReply Ask(byte[] request, byte type, string? id = null, char? reason = null)
    {
        Send(request);
        return Expect(type, id, reason);
    }

    public void StopHeartbeats() => _silent.Set();

    public void Dispose()
    {
        StopHeartbeats();
        _stream.Dispose();
        _socket.Dispose();
    }

    private void SendHeartbeats()
    {
        try
        {
            while (!_silent.Wait(500))
            {
                Send(BoeBytes.Framed(0x03));
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The reader finds that the connection has ended.
        }
    }
}
