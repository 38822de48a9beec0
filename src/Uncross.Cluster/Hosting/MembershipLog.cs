using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>One line for each node that comes, goes or falls silent, in place of Akka's many.</summary>
internal sealed class MembershipLog : ReceiveActor
{
    public static readonly Type[] Topics = [typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent)];

    public MembershipLog(ILogger log)
    {
        Receive<ClusterEvent.IMemberEvent>(change => Say(change.Member, change.Member.Status.ToString().ToLowerInvariant()));
        Receive<ClusterEvent.UnreachableMember>(change => Say(change.Member, "unreachable"));
        Receive<ClusterEvent.ReachableMember>(change => Say(change.Member, "reachable again"));

        void Say(Member member, string status) => log.MemberIs(member.Address.Host, member.Address.Port, status);
    }
}
