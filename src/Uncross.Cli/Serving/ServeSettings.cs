using System.Net;
using Serilog.Events;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Everything that a node is told, checked before it touches its journal.</summary>
/// <param name="Db">Absent for the default file.</param>
internal sealed record ServeSettings(string? Db, IPEndPoint Http, NodeSettings Node)
{
    public SymbolList Symbols { get; init; } = new([], []);

    public SimulatedMarket Market { get; init; } = new(new PlayedInput(), null, null, []);

    /// <summary>Whether the journal is a throwaway one, which a reset may replace.</summary>
    public bool IsScratch { get; init; }

    public string? ReadyFile { get; init; }

    /// <summary>The clock's flags as they were typed, apart from what a file or a default has made of them.</summary>
    public ClockPlan GivenClock { get; init; } = new();

    public MemberSettings Members { get; init; } = new(Roster.Sandbox);

    public LogEventLevel LogLevel { get; init; } = LogEventLevel.Information;

    public LogFormat LogFormat { get; init; }

    /// <param name="staged">Whether it is the demo.</param>
    public static ServeSettings From(NodeConfig config, bool staged = false)
    {
        var isScratch = config.Get("scratch", ConfigValues.Switch, false);
        if (isScratch && config.Has("db"))
        {
            throw config.Wrong("db", "--scratch makes a throwaway journal of its own, so it excludes a named one");
        }

        var rules = RulesFile.Read(config.PathOf("rules"));
        var node = ClusterConfig.Apply(config, new NodeSettings(rules, ReadClock(config)));
        node = node with
        {
            CommandTimeout = config.Get("limits.command-timeout", ConfigValues.Duration, node.CommandTimeout),
            MaxBacklog = config.Get("limits.backlog", ConfigValues.Count, node.MaxBacklog),
        };
        if (isScratch && config.Has("cluster.address"))
        {
            throw config.Wrong("cluster.address", "a node with --scratch runs alone");
        }

        if (node.Seeds.Count > 0 && !JournalDatabase.IsPostgresUrl(config.PathOf("db") ?? ""))
        {
            throw config.Wrong("db", "a cluster needs a postgres:// URL");
        }

        var members = MemberSettings.From(config);
        var http = members.ReadListener(config, "http") ?? new IPEndPoint(IPAddress.Loopback, 8080);
        var readyFile = config.PathOf("ready-file");
        string[] inputs =
        [
            "db", "symbols", "rules", "members", "play", "orderbook", "crowd-settings", "tls-certificate", "tls-key",
        ];
        OutputFile.CheckUnseen("--ready-file", readyFile, Array.ConvertAll(inputs, config.PathOf));
        var market = SimulatedMarket.From(config, rules, staged);
        return new ServeSettings(config.PathOf("db"), http, node with { Clock = ClockFor(market, node.Clock, config) })
        {
            Market = market,
            IsScratch = isScratch,
            ReadyFile = readyFile,
            GivenClock = node.Clock with { Speed = config.Has("speed") ? node.Clock.Speed : null },
            Members = members,
            Symbols = config.PathOf("symbols") is { } symbols ? SymbolList.Read(symbols) : new([], []),
            LogLevel = config.Get("log.level", ConfigValues.Word<LogEventLevel>, LogEventLevel.Information),
            LogFormat = config.Get("log.format", ConfigValues.Word<LogFormat>, LogFormat.Text),
        };
    }

    private static ClockPlan ClockFor(SimulatedMarket market, ClockPlan given, NodeConfig config)
    {
        if (market.Recording is not { } recording)
        {
            return given;
        }

        return given == ClockPlan.Live
            ? throw config.Wrong("clock", "a file is played on a simulated clock")
            : ClockPlan.Simulated(Moment.Max(recording.Begins, given.Start ?? default), given.Speed ?? 1);
    }

    private static ClockPlan ReadClock(NodeConfig config)
    {
        var speed = config.Get<double?>("speed", text => ClockPlan.ReadSpeed(text), null);
        var plan = config.Get("clock", Read, new(Speed: speed));
        if (plan == ClockPlan.Live && speed is not (null or 1))
        {
            throw config.Wrong("speed", "a live clock has no other speed than 1");
        }

        return plan;

        ClockPlan Read(string text) => text.Equals("live", StringComparison.OrdinalIgnoreCase)
            ? ClockPlan.Live
            : ClockPlan.Simulated(ConfigValues.DateAndTime(text), speed ?? 1);
    }
}
