using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Each node's ear for the session clock. It keeps the node's time and listings, and wakes its symbols at their deadlines.
/// </summary>
internal sealed class ClockListener : ReceiveActor, IWithTimers
{
    public const string Name = "clock-listener";

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan FindShardsEvery = TimeSpan.FromSeconds(1);

    public ClockListener(NodeParts node)
    {
        Receive<Announcement>(announcement =>
        {
            node.Clock.Hear(announcement);
            var running = node.Deadlines.Running().Count(node.Listings.Contains);
            Sender.Tell(new Census { Running = running, Version = node.Clock.Version }, Self);
            if (!node.Listings.HasAllOf(announcement))
            {
                FetchListings();
            }
        });
        Receive<ListingsPage>(page =>
        {
            if (node.Listings.Add(page) && node.Listings.Confirmed < page.Total)
            {
                FetchListings();
            }
        });
        Receive<ReadRunning>(
            _ => Sender.Tell(new Running { Symbols = { node.Deadlines.Running().Order().Select(symbol => symbol.Name) } }, Self));
        Receive<Look>(_ =>
        {
            if (node.Clock.Read() is { IsFile: false } clock)
            {
                node.Deadlines.WakeDue(clock.Now);
            }
        });

        // A node learns where a shard lives from the oldest node, when it first sends there. That is too late if the oldest has just died.
        Receive<FindShards>(_ => node.Wake(node.Clock.Read() is { IsFile: false } ? node.Listings.OneOfEachShard : []));

        void FetchListings() => Sender.Tell(new ReadListings { Known = node.Listings.Confirmed }, Self);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(Look), new Look(), LookEvery);
        Timers.StartPeriodicTimer(nameof(FindShards), new FindShards(), FindShardsEvery);
    }

    private sealed record Look;

    private sealed record FindShards;
}
