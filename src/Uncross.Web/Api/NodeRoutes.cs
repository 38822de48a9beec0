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
