using Akka.Actor;
using Akka.Cluster;

namespace Uncross.Cluster;

/// <summary>
/// Finds a node its cluster: the seeds' if one is running, or else a new one, which the database lets only one seed found.
/// </summary>
internal static class Joining
{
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
        while (await timer.WaitForNextTickAsync(stopping))
        {
            isMember |= cluster.State.Members.Any(member => member.Address == self && member.Status != MemberStatus.Removed);
            if (isMember)
            {
                membership.Hold();
            }
            else if (all.Contains(self) && membership.TryToBeFirst())
            {
                isMember = true;
                cluster.Join(self);
            }
        }
    }
}
