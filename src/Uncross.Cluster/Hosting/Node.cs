using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>
/// One process of the venue: its share of the symbols, perhaps the clock, and a <see cref="Venue"/> to reach them all by.
/// </summary>
internal sealed class Node : IAsyncDisposable
{
    private readonly IHost _host;
    private readonly ActorSystem _system;
    private readonly Departure _departure;
    private readonly AkkaLog.Target _akkaLog;
    private readonly CancellationTokenSource _stopping = new();

    private Node(IHost host, NodeParts parts, Feeds feeds, AkkaLog.Target akkaLog)
    {
        _akkaLog = akkaLog;
        var actors = host.Services.GetRequiredService<ActorRegistry>();
        (_host, _system, Parts) = (host, host.Services.GetRequiredService<ActorSystem>(), parts);
        _departure = new Departure(_system);
        Courier = new Courier(parts.Symbols, actors.Get<SessionClock>(), parts.Removals, _stopping.Token);
        ClockControl = new ClockControl(parts, Courier);
        _system.RegisterOnTermination(_stopping.Cancel);
        Venue = new Venue(parts, Courier, ClockControl, feeds);
        parts.Metrics.Watch(
            "uncross_clock_lag_seconds", "The time since this node last heard the clock.", () => parts.Clock.Silence.TotalSeconds);
        parts.Metrics.Watch("uncross_symbols", "The symbols running on this node.", () => parts.Deadlines.Running().Count);
        parts.Metrics.Watch(
            "uncross_nodes", "The nodes that this one can reach, itself included.", () => Members().Count(member => member.IsReachable));
        parts.Metrics.Watch("uncross_journal_up", "1 if the database answers.", () => parts.Health.IsUp ? 1 : 0);
    }

    public NodeParts Parts { get; }

    public Courier Courier { get; }

    public ClockControl ClockControl { get; }

    public Venue Venue { get; }

    /// <summary>Cancelled when the node has left the cluster or been put out of it. It cannot come back, except as a new process.</summary>
    public CancellationToken Stopped => _stopping.Token;

    /// <summary>Why the node stopped itself, if it did.</summary>
    public JournalException? Failure { get; private set; }

    /// <summary>Why the node cannot trade, or null if it can.</summary>
    public string? Unreadiness =>
        Membership.SelfMember.Status != MemberStatus.Up ? "The node is not a member of the cluster."
        : !ReachesMajority ? "The node cannot reach most of its cluster."
        : !Parts.Health.IsUp ? "The database does not answer."
        : Parts.Clock.Read() is null ? "The node does not hear the clock."
        : null;

    private Akka.Cluster.Cluster Membership => Akka.Cluster.Cluster.Get(_system);

    private bool ReachesMajority => Membership.State is var state && 2 * state.Unreachable.Count <= state.Members.Count;

    /// <summary>Returns before the node has joined. What is sent meanwhile waits.</summary>
    /// <param name="database">Stays the caller's, to be disposed after the node.</param>
    public static async Task<Node> StartAsync(NodeSettings settings, JournalDatabase database, ILoggerFactory logs)
    {
        database.Upgrade();
        var parts = new NodeParts(settings, database, logs.CreateLogger("Uncross"));
        if (settings.Clock != ClockPlan.File && database.Time() is { } databaseTime)
        {
            parts.Time.StartBy(databaseTime);
        }

        var akkaLog = new AkkaLog.Target(logs.CreateLogger("Akka"));
        var feeds = new Feeds(parts);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton(logs).AddSingleton<IHostLifetime, NoSignals>().AddAkka(AkkaSetup.SystemName, akka => akka
            .WithLog(akkaLog)
            .WithMembership(settings)
            .WithJournal(database, parts.Log)
            .WithVenueDefaults()
            .WithFeeds(feeds)
            .WithSessionClock(parts)
            .WithSymbols(parts));

        var host = builder.Build();
        try
        {
            // Making the system binds its port. If that failed within the host's start, Akka.Hosting would print the stack.
            host.Services.GetRequiredService<ActorSystem>();
            await host.StartAsync();
        }
        catch (Exception error) when (error.Root() is SocketException cause)
        {
            throw new IOException(
                $"The node cannot listen for its cluster on {settings.Bind ?? settings.Host}:{settings.Port}: {cause.Message}.", error);
        }

        akkaLog.Open();
        var node = new Node(host, parts, feeds, akkaLog);
        node.Membership.Subscribe(
            node._system.ActorOf(Props.Create(() => new MembershipListener(parts))),
            ClusterEvent.InitialStateAsEvents,
            MembershipListener.Topics);
        _ = Joining.RunAsync(node.Membership, settings.Seeds, database, node.Stopped);
        if (settings.Clock != ClockPlan.File)
        {
            _ = node.WatchJournalAsync();
        }

        return node;
    }

    public IReadOnlyList<ClusterMember> Members()
    {
        var (state, self) = (Membership.State, Membership.SelfAddress);
        var oldest = state.Members.Where(member => member.Status == MemberStatus.Up).Order(Member.AgeOrdering).FirstOrDefault();
        return [.. state.Members.Select(member => new ClusterMember(
            member.Address, member.Status.ToString(), !state.Unreachable.Contains(member), member.Address == self, member == oldest))];
    }

    /// <summary>Null if that node does not say in time.</summary>
    public async Task<IReadOnlyList<string>?> SymbolsOnAsync(ClusterMember member, CancellationToken cancel)
    {
        try
        {
            var listener = _system.ActorSelection(new RootActorPath(member.Address) / "user" / ClockListener.Name);
            return member.IsReachable ? (await listener.Ask<Running>(new ReadRunning(), TimeSpan.FromSeconds(2), cancel)).Symbols : null;
        }
        catch (AskTimeoutException)
        {
            return null;
        }
    }

    /// <summary>Hands the symbols and the clock to the other nodes, each after its last write.</summary>
    public async Task LeaveAsync()
    {
        if (Membership.State.Members.Count > 1)
        {
            await _departure.LeaveAsync();
        }
    }

    /// <summary>Stops at once. Nothing that was acknowledged is lost.</summary>
    public async ValueTask DisposeAsync()
    {
        _akkaLog.Close();
        await _stopping.CancelAsync();
        await _system.Terminate();
        _host.Dispose();
    }

    private async Task WatchJournalAsync()
    {
        try
        {
            await Parts.Health.WatchAsync(
                Parts.Time.CompareWith, () => Parts.Deadlines.TellAll(new SymbolActor.JournalIsBack()), Stopped);
        }
        catch (WriterReplacedException error)
        {
            Failure = error;
            await _stopping.CancelAsync();
        }
    }
}

internal sealed record ClusterMember(Address Address, string Status, bool IsReachable, bool IsSelf, bool HasClock);
