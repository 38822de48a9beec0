using System.Text;

namespace Uncross.Web;

/// <summary>What an operator, a load balancer or Prometheus asks of one node.</summary>
internal sealed class NodeRoutes(Node node, NodeLifetime lifetime)
{
    private const string PrometheusText = "text/plain; version=0.0.4; charset=utf-8";

    public IResult Readiness()
    {
        if (WhyNotReady() is { } why)
        {
            throw new VenueUnavailableException(why, isOutcomeUnknown: false);
        }

        return JsonResults.Of(new { Status = "ready" });
    }

    public IResult Metrics(CancellationToken cancel) =>
        Results.Stream(body => node.WriteMetricsAsync(body, cancel), PrometheusText);

    public async Task<IResult> ClusterAsync(CancellationToken cancel) =>
        JsonResults.Of(await Task.WhenAll(node.Members().Select(async member => new
        {
            Address = $"{member.Address.Host}:{member.Address.Port}",
            Status = Spelling.CamelCase(member.Status),
            Reachable = member.IsReachable,
            Self = member.IsSelf,
            Clock = member.HasClock,
            Symbols = await node.SymbolsOnAsync(member, cancel),
        })));

    public async Task<IResult> ResetAsync(HttpRequest request)
    {
        var reset = lifetime.Reset ?? throw new VenueConflictException(
            "Only a node that was started with --scratch can be reset. This one's journal is kept.");
        if (!IsEmptyObject((await request.BodyAsync()).Span))
        {
            throw new BadInputException("request", "a reset has no settings: the body is {} or empty");
        }

        await reset();
        return JsonResults.Of(new { Status = "ready" });
    }

    private static bool IsEmptyObject(ReadOnlySpan<byte> body) =>
        string.Concat(Encoding.UTF8.GetString(body).Where(c => !char.IsWhiteSpace(c))) is "" or "{}";

    private string? WhyNotReady()
    {
        if (lifetime.Stopping.IsCancellationRequested)
        {
            return "The node is stopping.";
        }

        if (node.WhyNotReady is { } why)
        {
            return why;
        }

        return lifetime.Started.IsCompletedSuccessfully ? null : NodeLifetime.StillStarting;
    }
}
