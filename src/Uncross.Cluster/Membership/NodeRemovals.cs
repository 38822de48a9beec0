using System.Diagnostics.CodeAnalysis;

namespace Uncross.Cluster;

/// <summary>
/// Ends the waits for a node that has been removed from the cluster, so that a failover waits for no timer.
/// </summary>
[SuppressMessage(
    "Design", "CA1001", Justification = "The source has no timer or handle, and its token may still be in use.")]
internal sealed class NodeRemovals
{
    private CancellationTokenSource _next = new();

    /// <summary>Cancelled at the next removal.</summary>
    public CancellationToken Next => Volatile.Read(ref _next).Token;

    public void Tell() => _ = Interlocked.Exchange(ref _next, new()).CancelAsync();
}
