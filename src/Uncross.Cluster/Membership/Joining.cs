using Akka.Actor;
using Akka.Cluster;

namespace Uncross.Cluster;

/// <summary>
/// Finds a node its cluster. That is the seeds' cluster if one is running. Otherwise it is a new one, which the
/// database lets only one seed found.
/// </summary>
internal static class Joining
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(300);

    /// <summary>Returns once the node is a member, or has founded the cluster.</summary>
    public static async Task JoinAsync(
        Akka.Cluster.Cluster cluster,
        IReadOnlyList<string> seeds,
        MembershipLock membership,
        CancellationToken stopping)
    {
        var self = cluster.SelfAddress;
        var addresses = seeds.Select(seed => Address.Parse($"{self.Protocol}://{self.System}@{seed}")).ToList();

        // Akka would let a node that is first in its own list found a cluster whenever the others are slow to answer.
        cluster.JoinSeedNodes(addresses.Where(seed => seed != self));

        using var timer = new PeriodicTimer(CheckEvery);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            if (cluster.State.Members.Any(member => member.Address == self && member.Status != MemberStatus.Removed))
            {
                return;
            }

            if (addresses.Contains(self) && membership.TryToBeFirst())
            {
                cluster.Join(self);
                return;
            }
        }
    }
}
