namespace Uncross.Web;

/// <summary>What an operator, a load balancer or Prometheus asks of one node.</summary>
internal sealed class NodeRoutes(Node node, Opening opening)
{
    public IResult Readiness() =>
        (opening.Closing.IsCancellationRequested
            ? "The node is stopping."
            : node.WhyNotReady ?? (opening.Opened.IsCompletedSuccessfully ? null : Opening.StillStarting)) is { } why
            ? throw new VenueUnavailableException(why, isOutcomeUnknown: false)
            : Json.Of(new { Status = "ready" });

    public IResult Metrics(CancellationToken cancel) =>
        Results.Stream(
            body => node.WriteMetricsAsync(body, cancel), "text/plain; version=0.0.4; charset=utf-8");

    public async Task<IResult> ClusterAsync(CancellationToken cancel) =>
        Json.Of(await Task.WhenAll(node.Members().Select(async member => new
        {
            Address = $"{member.Address.Host}:{member.Address.Port}",
            Status = Spelling.CamelCase(member.Status),
            Reachable = member.IsReachable,
            Self = member.IsSelf,
            Clock = member.HasClock,
            Symbols = await node.SymbolsOnAsync(member, cancel),
        })));
}
