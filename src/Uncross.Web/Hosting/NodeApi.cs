using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Uncross.Web;

/// <summary>
/// All that answers HTTP requests for one node. It is apart from the listener, so that a reset can put another node
/// behind the callers' open connections.
/// </summary>
public sealed class NodeApi : IDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly ServiceProvider _services;
    private readonly RequestDelegate _answer;

    /// <param name="opened">
    /// Ends once the node has joined and listed its symbols. Until then the API's callers wait.
    /// </param>
    /// <param name="reset">Puts a new venue in this one's place. Null if that is not allowed.</param>
    public NodeApi(Node node, MemberServices members, Task opened, ILoggerFactory logs, Func<Task>? reset = null)
    {
        _services = new ServiceCollection()
            .AddSingleton(logs)
            .AddSingleton(_ => new DiagnosticListener("Uncross"))
            .AddLogging()
            .AddRoutingCore()
            .BuildServiceProvider();
        var app = new ApplicationBuilder(_services);
        app.Use(ProblemResponses.AnswerFailuresAsync);
        app.Use(RequestReader.KeepDotNames);
        app.UseRouting();
        app.Use(new AccessControl(members.Roster).AdmitAsync);
        app.Use(new Intake().AdmitAsync);
        var lifetime = new NodeLifetime(opened, _stopping.Token) { Reset = reset };
        app.UseEndpoints(routes => Web.Routes.Map(routes, node, members, lifetime));
        _answer = app.Build();
    }

    /// <summary>The routes, each as <c>GET /v1/clock</c>.</summary>
    internal IEnumerable<string> Routes =>
        from route in _services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        from method in route.Metadata.GetRequiredMetadata<HttpMethodMetadata>().HttpMethods
        select $"{method} {route.RoutePattern.RawText}";

    /// <summary>Compiles the routes, which the first caller would otherwise wait for.</summary>
    public Task WarmUpAsync() => _answer(new DefaultHttpContext
    {
        RequestServices = _services,
        Request = { Method = HttpMethods.Get, Host = new HostString("localhost"), Path = "/healthz" },
    });

    public void Dispose()
    {
        EndStreams();
        _services.Dispose();
    }

    internal Task AnswerAsync(HttpContext http) => _answer(http);

    internal void EndStreams() => _stopping.Cancel();
}
