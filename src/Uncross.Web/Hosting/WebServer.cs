using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Uncross.Web;

/// <summary>
/// A node's HTTP listener. It ignores ASP.NET's files and variables, so nothing else can widen where it listens.
/// </summary>
public sealed class WebServer : IAsyncDisposable
{
    internal const int MaxBodyBytes = 4 * 1024 * 1024;
    internal const int MaxConnections = 10_000;

    private readonly WebApplication _app;
    private NodeApi? _api;

    private WebServer(WebApplication app)
    {
        _app = app;
        app.Run(http => _api!.AnswerAsync(http));
    }

    public Uri Address => new(_app.Urls.First());

    /// <summary>Takes the address. Callers that connect wait until the server has started.</summary>
    /// <exception cref="IOException">The address is in use.</exception>
    public static Socket Bind(IPEndPoint address)
    {
        Socket? socket = null;
        try
        {
            socket = SocketTransportOptions.CreateDefaultBoundListenSocket(address);
            socket.Listen();
            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            throw new IOException($"HTTP cannot listen on {address}: {error.Message}", error);
        }
    }

    /// <summary>It needs no node, so it can be built while the node starts.</summary>
    public static WebServer Build(
        Socket bound, TimeSpan commandTimeout, ILoggerFactory logs, SslStreamCertificateContext? tls = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket = _ => bound);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MaxBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = MaxConnections;
            kestrel.Listen(bound.LocalEndPoint!, listener => Secure(listener, tls));
        });
        builder.Services.AddRoutingCore().AddSingleton(logs).AddSingleton<IHostLifetime, NoSignals>();

        // A stop waits long enough for every command under way to get its answer.
        var patience = commandTimeout + TimeSpan.FromSeconds(1);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = patience);
        return new WebServer(builder.Build());
    }

    public Task StartAsync(NodeApi api)
    {
        _api = api;
        return _app.StartAsync();
    }

    /// <summary>Gives the requests from now on to another node, and ends the live streams of the last.</summary>
    public void SwitchTo(NodeApi api) => Interlocked.Exchange(ref _api, api)?.EndStreams();

    /// <summary>Takes no more connections, ends the live streams, and lets the requests under way finish.</summary>
    public async ValueTask DisposeAsync()
    {
        _api?.EndStreams();
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static void Secure(ListenOptions listener, SslStreamCertificateContext? tls)
    {
        if (tls is not null)
        {
            listener.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = tls }),
            });
        }
    }
}
