using Akka;
using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Lets a node leave only when it is told to or has been put out. Akka also starts its shutdown when a TLS handshake
/// that the node began fails, as it does if the peer is frozen, killed just then, or has a wrong certificate: one sick
/// node would stop the rest.
/// </summary>
internal sealed class NodeDeparture
{
    private readonly TaskCompletionSource<Done> _wanted = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CoordinatedShutdown _shutdown;

    public NodeDeparture(ActorSystem system)
    {
        // That shutdown can be started only once, so it is held in its first phase until it is really wanted.
        _shutdown = CoordinatedShutdown.Get(system);
        _shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "wait-until-wanted", () => _wanted.Task);
        Akka.Cluster.Cluster.Get(system).RegisterOnMemberRemoved(() =>
        {
            if (!_wanted.Task.IsCompleted)
            {
                system.Terminate();
            }
        });
    }

    public Task LeaveAsync()
    {
        _wanted.TrySetResult(Done.Instance);
        return _shutdown.Run(CoordinatedShutdown.ClusterLeavingReason.Instance);
    }
}
