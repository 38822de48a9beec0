using Akka.Actor;
using Akka.Cluster;

namespace Uncross.Cluster;

/// <summary>
/// Logs one line for each node that comes, goes or falls silent, in place of Akka's many, and hurries a failover.
/// </summary>
internal sealed class MembershipListener : ReceiveActor, IWithTimers
{
    public static readonly Type[] Topics = [typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent)];

    // The shard region hears of the same removal, and until it has, it would send to the node that has gone.
    private static readonly TimeSpan RegionHasHeardAfter = TimeSpan.FromMilliseconds(50);

    public MembershipListener(NodeServices node)
    {
        Receive<ClusterEvent.MemberRemoved>(change =>
        {
            Log(change.Member, "removed");
            Timers.StartSingleTimer(nameof(TellOfRemoval), new TellOfRemoval(), RegionHasHeardAfter);
        });
        Receive<ClusterEvent.IMemberEvent>(
            change => Log(change.Member, change.Member.Status.ToString().ToLowerInvariant()));
        Receive<ClusterEvent.UnreachableMember>(change =>
        {
            Log(change.Member, "unreachable");
            _ = DeadNodes.DownIfGoneAsync(Akka.Cluster.Cluster.Get(Context.System), change.Member);
        });
        Receive<ClusterEvent.ReachableMember>(change => Log(change.Member, "reachable again"));
        Receive<TellOfRemoval>(_ => node.NodeRemovals.Tell());

        void Log(Member member, string status) => node.Log.MemberIs(member.Address.Host, member.Address.Port, status);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private sealed record TellOfRemoval;
}
