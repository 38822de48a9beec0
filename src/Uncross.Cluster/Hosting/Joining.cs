using Akka.Actor;
using Akka.Cluster;

namespace Uncross.Cluster;

/// <summary>
/// Finds a node its cluster: the seeds' if one is running, or else a new one, which the database lets only one seed found.
/// It then stops the node if the database shows that most of the nodes are in another cluster.
/// </summary>
internal static class Joining
{
    // Nodes that are leaving may hold the lock for a moment after their removal.
    private const int MostLooksOutnumbered = 10;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(300);

    public static async Task RunAsync(
        Akka.Cluster.Cluster cluster, IReadOnlyList<string> seeds, JournalDatabase database, CancellationToken stopping)
    {
        var self = cluster.SelfAddress;
        if (seeds.Count == 0)
        {
            cluster.Join(self);
            return;
        }

        // Akka would let a node that is first in its own list found a cluster whenever the others are slow to answer.
        var all = seeds.Select(seed => Address.Parse($"{self.Protocol}://{self.System}@{seed}")).ToList();
        cluster.JoinSeedNodes(all.Where(seed => seed != self));

        using var membership = new MembershipLock((PostgresJournal)database);
        using var timer = new PeriodicTimer(LookEvery);
        var isMember = false;
        var looksOutnumbered = 0;
        while (await timer.WaitForNextTickAsync(stopping))
        {
            isMember |= cluster.State.Members.Any(member => member.Address == self && member.Status != MemberStatus.Removed);
            if (isMember)
            {
                membership.Hold();

                // A node that loses the others one at a time can down them both, and go on as a cluster of its own.
                var isOutnumbered = 2 * cluster.State.Members.Count < membership.LiveHolders();
                looksOutnumbered = isOutnumbered ? looksOutnumbered + 1 : 0;
                if (looksOutnumbered > MostLooksOutnumbered)
                {
                    await cluster.System.Terminate();
                    return;
                }
            }
            else if (all.Contains(self) && membership.TryToBeFirst())
            {
                isMember = true;
                cluster.Join(self);
            }
        }
    }
}
