using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;

namespace Uncross.Cluster;

/// <summary>
/// Downs a node whose process has certainly gone, without waiting for the split brain resolver. A node that may be
/// merely slow, frozen or cut off is left to the resolver, whose longer wait spares a healthy node on a busy machine.
/// </summary>
internal static class DeadNodes
{
    private static readonly TimeSpan ConnectWithin = TimeSpan.FromSeconds(1);

    // Lets others that have gone at the same moment be found too, before the majority is counted.
    private static readonly TimeSpan CountAfter = TimeSpan.FromMilliseconds(300);

    public static async Task DownIfGoneAsync(Akka.Cluster.Cluster cluster, Member suspect)
    {
        await Task.Delay(CountAfter);
        var isGone = MayDown(cluster.State, suspect) && await RefusesConnectionsAsync(suspect.Address);

        // The cluster may have changed while the connection was tried.
        if (isGone && MayDown(cluster.State, suspect))
        {
            cluster.Down(suspect.Address);
        }
    }

    private static bool MayDown(ClusterEvent.CurrentClusterState state, Member suspect)
    {
        var reachable = state.Members.Count(
            member => member.Status == MemberStatus.Up && !state.Unreachable.Contains(member));
        return state.Unreachable.Contains(suspect) && 2 * reachable > state.Members.Count;
    }

    private static async Task<bool> RefusesConnectionsAsync(Address node)
    {
        using var deadline = new CancellationTokenSource(ConnectWithin);
        using var client = new TcpClient();
        try
        {
            await client.ConnectAsync(node.Host, node.Port!.Value, deadline.Token);
            return false;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return error is SocketException { SocketErrorCode: SocketError.ConnectionRefused };
        }
    }
}
