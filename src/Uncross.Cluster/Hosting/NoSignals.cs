using Microsoft.Extensions.Hosting;

namespace Uncross.Cluster;

/// <summary>
/// Keeps a host from stopping itself on Ctrl-C or SIGTERM. The program stops its parts in their right order.
/// </summary>
public sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
