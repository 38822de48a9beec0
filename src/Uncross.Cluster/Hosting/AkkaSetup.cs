using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;
using Akka.Pattern;
using Akka.Remote.Hosting;
using Akka.Remote.Transport.DotNetty;
using Microsoft.Extensions.Logging.Abstractions;

namespace Uncross.Cluster;

/// <summary>One Akka.Hosting method for each part of a node.</summary>
public static class AkkaSetup
{
    internal const string SystemName = "uncross";

    /// <summary>The journal plugin with no cluster around it, against which a benchmark can compare a node.</summary>
    public static AkkaConfigurationBuilder WithJournalOnly(
        this AkkaConfigurationBuilder akka, JournalDatabase database) => akka
        .WithLog(new AkkaLog.Target(NullLogger.Instance))
        .WithPlugin(database, NullLogger.Instance)
        .WithVenueDefaults();

    internal static AkkaConfigurationBuilder WithVenueDefaults(this AkkaConfigurationBuilder akka)
    {
        using var text = new StreamReader(typeof(AkkaSetup).Assembly.GetManifestResourceStream("akka.conf")!);
        return akka
            .AddHocon(text.ReadToEnd(), HoconAddMode.Prepend)
            .WithCustomSerializer("uncross-record", [typeof(JournalRecord)], system => new RecordSerializer(system))
            .WithCustomSerializer("uncross-message", MessageSerializer.Types, system => new MessageSerializer(system));
    }

    internal static AkkaConfigurationBuilder WithLog(this AkkaConfigurationBuilder akka, AkkaLog.Target target) => akka
        .AddSetup(target)
        .ConfigureLoggers(loggers =>
        {
            loggers.LogLevel = target.IsVerbose ? Akka.Event.LogLevel.InfoLevel : Akka.Event.LogLevel.WarningLevel;
            loggers.ClearLoggers().AddLogger<AkkaLog>();
        });

    internal static AkkaConfigurationBuilder WithMembership(this AkkaConfigurationBuilder akka, NodeSettings settings)
    {
        if (settings.Tls is { } tls)
        {
            akka.AddHocon("akka.remote.dot-netty.tcp.enable-ssl = on", HoconAddMode.Prepend);
            akka.AddSetup(new DotNettySslSetup(
                tls.Own,
                suppressValidation: false,
                requireMutualAuthentication: true,
                (peer, _, _, _, _) => tls.Trusts(peer)));
        }

        var timings = settings.Failover;
        return akka
            .WithRemoting(
                new RemoteOptions
                {
                    HostName = settings.Bind ?? settings.Host,
                    PublicHostName = settings.Host,
                    Port = settings.Port,
                })
            .WithClustering()
            .AddHocon(
                $$"""
                akka.cluster {
                  failure-detector.heartbeat-interval = {{(long)timings.Heartbeat.TotalMilliseconds}}ms
                  failure-detector.acceptable-heartbeat-pause = {{(long)timings.AcceptablePause.TotalMilliseconds}}ms
                  split-brain-resolver.stable-after = {{(long)timings.StableAfter.TotalMilliseconds}}ms
                  down-removal-margin = {{(long)timings.RemovalMargin.TotalMilliseconds}}ms
                }
                """,
                HoconAddMode.Prepend);
    }

    internal static AkkaConfigurationBuilder WithSymbols(this AkkaConfigurationBuilder akka, NodeServices node) => akka
        .WithShardRegion<SymbolActor>(
            "symbols",
            // Given an expression, Akka would compile it anew for every symbol.
            stream => Props.Create<SymbolActor>(Streams.SymbolOf(stream)!.Value, node),
            SymbolShards.Instance,
            new ShardOptions
            {
                StateStoreMode = StateStoreMode.DData,
                ShouldPassivateIdleEntities = false,
                HandOffStopMessage = new SymbolActor.StopAfterWrite(),
            })
        .WithActors((_, registry) => node.Symbols = registry.Get<SymbolActor>());

    // The singleton's manager does not start its actor again after a failed write has stopped it.
    internal static AkkaConfigurationBuilder WithSessionClock(
        this AkkaConfigurationBuilder akka, NodeServices node) => akka
        .WithActors((system, _) =>
        {
            node.System = system;
            system.ActorOf(Props.Create(() => new ClockListener(node)), ClockListener.Name);
        })
        .WithSingleton<SessionClock>(
            SessionClock.Name,
            BackoffSupervisor.Props(Backoff.OnStop(
                Props.Create(() => new SessionClock(node)),
                childName: "session",
                minBackoff: TimeSpan.FromMilliseconds(250),
                maxBackoff: TimeSpan.FromSeconds(1),
                randomFactor: 0.2,
                maxNrOfRetries: -1)),
            new ClusterSingletonOptions
            {
                SingletonIdentificationInterval = TimeSpan.FromMilliseconds(50),
                LogSingletonIdentificationFailure = false,
            });

    internal static AkkaConfigurationBuilder WithFeeds(this AkkaConfigurationBuilder akka, RecordFeeds feeds) =>
        akka.WithActors((system, _) => feeds.Start(system));
}
