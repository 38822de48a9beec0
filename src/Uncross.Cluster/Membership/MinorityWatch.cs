namespace Uncross.Cluster;

/// <summary>
/// Stops a node if the database shows that most of the live nodes are in another cluster. A node that loses the others
/// one at a time can down them all, and would go on as a cluster of its own.
/// </summary>
internal static class MinorityWatch
{
    // Nodes that are leaving may hold the lock for a moment after their removal.
    private const int MaxChecksOutnumbered = 10;

    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(300);

    public static async Task RunAsync(
        Akka.Cluster.Cluster cluster, MembershipLock membership, CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(CheckEvery);
        var checksOutnumbered = 0;
        do
        {
            membership.Hold();
            var isOutnumbered = 2 * cluster.State.Members.Count < membership.LiveHolders();
            checksOutnumbered = isOutnumbered ? checksOutnumbered + 1 : 0;
        }
        while (checksOutnumbered <= MaxChecksOutnumbered && await timer.WaitForNextTickAsync(stopping));

        await cluster.System.Terminate();
    }
}
