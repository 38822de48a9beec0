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

    private WebServer(WebApplication app) => _app = app;

    public Uri Address => new(_app.Urls.First());

    /// <summary>The routes, each as <c>GET /v1/clock</c>.</summary>
    internal IEnumerable<string> Routes =>
        from source in ((IEndpointRouteBuilder)_app).DataSources
        from route in source.Endpoints.OfType<RouteEndpoint>()
        from method in route.Metadata.GetRequiredMetadata<HttpMethodMetadata>().HttpMethods
        select $"{method} {route.RoutePattern.RawText}";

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

    /// <param name="opened">
    /// Ends once the node has joined and listed its symbols. Until then the API's callers wait.
    /// </param>
    public static async Task<WebServer> StartAsync(
        Socket bound,
        Node node,
        Task opened,
        ILoggerFactory logs,
        MemberServices members,
        SslStreamCertificateContext? tls = null)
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
        var patience = node.Venue.CommandTimeout + TimeSpan.FromSeconds(1);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = patience);

        var app = builder.Build();
        app.Use(ProblemResponses.AnswerFailuresAsync);
        app.UseRouting();
        app.Use(new AccessControl(members.Roster).AdmitAsync);
        app.Use(new Intake().AdmitAsync);
        Web.Routes.Map(app, node, members, new NodeLifetime(opened, app.Lifetime.ApplicationStopping));
        await app.StartAsync();
        return new WebServer(app);
    }

    /// <summary>Takes no more connections, ends the live streams, and lets the requests under way finish.</summary>
    public async ValueTask DisposeAsync()
    {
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
