using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Hears the session clock on each node. It keeps the node's time and listings, and wakes its symbols at their
/// deadlines.
/// </summary>
internal sealed class ClockListener : ReceiveActor, IWithTimers
{
    public const string Name = "clock-listener";

    private static readonly TimeSpan WakeEvery = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan FindShardsEvery = TimeSpan.FromSeconds(1);

    private readonly NodeServices _node;

    public ClockListener(NodeServices node)
    {
        _node = node;
        Receive<Announcement>(Hear);
        Receive<ListingsPage>(AddListings);
        Receive<ReadRunning>(_ => ReportRunning());
        Receive<WakeTick>(_ => WakeDueSymbols());
        Receive<FindShardsTick>(_ => FindShards());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Timers.StartPeriodicTimer(nameof(WakeTick), new WakeTick(), WakeEvery);
        Timers.StartPeriodicTimer(nameof(FindShardsTick), new FindShardsTick(), FindShardsEvery);
    }

    private void Hear(Announcement announcement)
    {
        _node.Clock.Hear(announcement);
        var running = _node.WakeSchedule.Running().Count(_node.Live.Contains);
        Sender.Tell(new Census { Running = running, Version = _node.Clock.Version }, Self);
        if (!_node.Listings.HasAllOf(announcement))
        {
            FetchListings();
        }
    }

    private void AddListings(ListingsPage page)
    {
        var isNews = _node.Listings.Add(page);
        if (isNews && _node.Listings.Confirmed < page.Total)
        {
            FetchListings();
        }
    }

    private void FetchListings() => Sender.Tell(new ReadListings { Known = _node.Listings.Confirmed }, Self);

    private void ReportRunning()
    {
        var names = _node.WakeSchedule.Running().Order().Select(symbol => symbol.Name);
        Sender.Tell(new Running { Symbols = { names } }, Self);
    }

    private void WakeDueSymbols()
    {
        if (_node.Clock.Read() is { IsFile: false } clock)
        {
            _node.WakeSchedule.WakeDue(clock.Now);
        }
    }

    // A node asks the oldest node where a shard lives when it first sends there. That fails if the oldest has just
    // died.
    private void FindShards()
    {
        if (_node.Clock.Read() is { IsFile: false })
        {
            _node.Wake(_node.Live.OneOfEachShard);
        }
    }

    private sealed record WakeTick;

    private sealed record FindShardsTick;
}
