using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>
/// One process of the venue: its share of the symbols, perhaps the clock, and a <see cref="Venue"/> to reach them all
/// by.
/// </summary>
public sealed class Node : IAsyncDisposable
{
    private readonly IHost _host;
    private readonly ActorSystem _system;
    private readonly NodeDeparture _departure;
    private readonly AkkaLog.Target _akkaLog;
    private readonly CancellationTokenSource _stopping = new();

    private Node(IHost host, NodeServices services, RecordFeeds feeds, AkkaLog.Target akkaLog)
    {
        _host = host;
        _system = host.Services.GetRequiredService<ActorSystem>();
        _system.RegisterOnTermination(_stopping.Cancel);
        _departure = new NodeDeparture(_system);
        _akkaLog = akkaLog;
        Services = services;

        var sessionClock = host.Services.GetRequiredService<ActorRegistry>().Get<SessionClock>();
        var sender = new RetryingSender(services.Symbols, sessionClock, services.NodeRemovals, _stopping.Token);
        var clock = new ClockControl(services, sender);
        Venue = new Venue(services, sender, new Outboxes(services, _stopping.Token), clock, feeds);
        AllSymbols = new AllSymbolsFeed(Venue, _stopping.Token);
        Playback = new FilePlayback(services, sender, clock);
        AddGauges(services.Metrics);
    }

    public AllSymbolsFeed AllSymbols { get; }

    public FilePlayback Playback { get; }

    public Venue Venue { get; }

    /// <summary>
    /// Cancelled when the node has left the cluster or been put out of it. It cannot come back, except as a new
    /// process.
    /// </summary>
    public CancellationToken Stopped => _stopping.Token;

    /// <summary>Why the node stopped itself, if it did.</summary>
    public JournalException? Failure { get; private set; }

    /// <summary>Why the node cannot trade, or null if it can.</summary>
    public string? WhyNotReady => this switch
    {
        { Membership.SelfMember.Status: not MemberStatus.Up } => "The node is not a member of the cluster.",
        { ReachesMajority: false } => "The node cannot reach most of its cluster.",
        { Services.Health.IsUp: false } => "The database does not answer.",
        _ when Time is null => "The node does not hear the clock.",
        _ => null,
    };

    /// <summary>The venue's time. Null while the node does not hear the clock.</summary>
    public Moment? Time => Services.Clock.Read()?.Now;

    internal NodeServices Services { get; }

    private Akka.Cluster.Cluster Membership => Akka.Cluster.Cluster.Get(_system);

    private bool ReachesMajority => Membership.State is var state && 2 * state.Unreachable.Count <= state.Members.Count;

    /// <summary>Returns before the node has joined. What is sent meanwhile waits.</summary>
    /// <param name="database">Stays the caller's, to be disposed after the node.</param>
    public static async Task<Node> StartAsync(NodeSettings settings, JournalDatabase database, ILoggerFactory logs)
    {
        database.Upgrade();
        var services = new NodeServices(settings, database, logs.CreateLogger("Uncross"));
        if (settings.Clock != ClockPlan.File && database.Time() is { } databaseTime)
        {
            services.Time.StartBy(databaseTime);
        }

        var akkaLog = new AkkaLog.Target(logs.CreateLogger("Akka"));
        var feeds = services.Feeds;
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton(logs)
            .AddSingleton<IHostLifetime, NoSignals>()
            .AddAkka(AkkaSetup.SystemName, akka => akka
                .WithLog(akkaLog)
                .WithMembership(settings)
                .WithJournal(database, services.Log)
                .WithVenueDefaults()
                .WithFeeds(feeds)
                .WithSessionClock(services)
                .WithSymbols(services));

        var host = builder.Build();
        try
        {
            // Making the system binds its port. If that failed within the host's start, Akka.Hosting would print the
            // stack.
            host.Services.GetRequiredService<ActorSystem>();
            await host.StartAsync();
        }
        catch (Exception error) when (error.Root() is SocketException cause)
        {
            var address = $"{settings.Bind ?? settings.Host}:{settings.Port}";
            throw new IOException($"The node cannot listen for its cluster on {address}: {cause.Message}.", error);
        }

        akkaLog.Open();
        var node = new Node(host, services, feeds, akkaLog);
        node.Membership.Subscribe(
            node._system.ActorOf(Props.Create(() => new MembershipListener(services))),
            ClusterEvent.InitialStateAsEvents,
            MembershipListener.Topics);
        _ = node.JoinAsync(settings.Seeds, database);
        if (settings.Clock != ClockPlan.File)
        {
            _ = node.WatchJournalAsync();
            _ = node.Venue.ListRecordedSymbolsAsync(node.Stopped);
        }

        return node;
    }

    public IReadOnlyList<ClusterMember> Members()
    {
        var state = Membership.State;
        var oldest = state.Members
            .Where(member => member.Status == MemberStatus.Up)
            .Order(Member.AgeOrdering)
            .FirstOrDefault();
        return [.. state.Members.Select(Describe)];

        ClusterMember Describe(Member member) => new(
            member.Address,
            member.Status.ToString(),
            IsReachable: !state.Unreachable.Contains(member),
            IsSelf: member.Address == Membership.SelfAddress,
            HasClock: member == oldest);
    }

    /// <summary>Writes the node's metrics in Prometheus's text format.</summary>
    public Task WriteMetricsAsync(Stream output, CancellationToken cancel) =>
        Services.Metrics.Registry.CollectAndExportAsTextAsync(output, cancel);

    /// <summary>Null if that node does not say in time.</summary>
    public async Task<IReadOnlyList<string>?> SymbolsOnAsync(ClusterMember member, CancellationToken cancel)
    {
        if (!member.IsReachable)
        {
            return null;
        }

        try
        {
            var listener = _system.ActorSelection(new RootActorPath(member.Address) / "user" / ClockListener.Name);
            var running = await listener.Ask<Running>(new ReadRunning(), TimeSpan.FromSeconds(2), cancel);
            return running.Symbols;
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

    private void AddGauges(NodeMetrics metrics)
    {
        metrics.Watch(
            "uncross_clock_lag_seconds",
            "The time since this node last heard the clock.",
            () => Services.Clock.Silence.TotalSeconds);
        metrics.Watch(
            "uncross_symbols", "The symbols running on this node.", () => Services.WakeSchedule.Running().Count);
        metrics.Watch(
            "uncross_nodes",
            "The nodes that this one can reach, itself included.",
            () => Members().Count(member => member.IsReachable));
        metrics.Watch("uncross_journal_up", "1 if the database answers.", () => Services.Health.IsUp ? 1 : 0);
    }

    private async Task JoinAsync(IReadOnlyList<string> seeds, JournalDatabase database)
    {
        if (seeds.Count == 0)
        {
            Membership.Join(Membership.SelfAddress);
            return;
        }

        using var membership = new MembershipLock((PostgresJournal)database);
        await Joining.JoinAsync(Membership, seeds, membership, Stopped);
        await MinorityWatch.RunAsync(Membership, membership, Stopped);
    }

    private async Task WatchJournalAsync()
    {
        try
        {
            await Services.Health.WatchAsync(
                Services.Time.CompareWith,
                () => Services.WakeSchedule.TellAll(new SymbolActor.JournalIsBack()),
                Stopped);
        }
        catch (WriterReplacedException error)
        {
            Failure = error;
            await _stopping.CancelAsync();
        }
    }
}

public sealed record ClusterMember(Address Address, string Status, bool IsReachable, bool IsSelf, bool HasClock);
