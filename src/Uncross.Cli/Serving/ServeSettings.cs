using System.Net;
using Serilog.Events;
using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Everything that a node is told, checked before it touches its journal.</summary>
/// <param name="Db">Absent for the default file.</param>
internal sealed record ServeSettings(string? Db, IPEndPoint Http, NodeSettings Node)
{
    public SymbolList Symbols { get; init; } = new([], []);

    public MemberSettings Members { get; init; } = new(Roster.Sandbox);

    public LogEventLevel LogLevel { get; init; } = LogEventLevel.Information;

    public LogFormat LogFormat { get; init; }

    public static ServeSettings From(NodeConfig config)
    {
        var rules = RulesFile.Read(config.PathOf("rules"));
        var node = ClusterConfig.Apply(config, new NodeSettings(rules, ReadClock(config)));
        node = node with
        {
            CommandTimeout = config.Get("limits.command-timeout", ConfigValues.Duration, node.CommandTimeout),
            MaxBacklog = config.Get("limits.backlog", ConfigValues.Count, node.MaxBacklog),
        };
        if (node.Seeds.Count > 0 && !JournalDatabase.IsPostgresUrl(config.PathOf("db") ?? ""))
        {
            throw config.Wrong("db", "a cluster needs a postgres:// URL");
        }

        var members = MemberSettings.From(config);
        var http = members.ReadListener(config, "http") ?? new IPEndPoint(IPAddress.Loopback, 8080);
        return new ServeSettings(config.PathOf("db"), http, node)
        {
            Members = members,
            Symbols = config.PathOf("symbols") is { } symbols ? SymbolList.Read(symbols) : new([], []),
            LogLevel = config.Get("log.level", ConfigValues.Word<LogEventLevel>, LogEventLevel.Information),
            LogFormat = config.Get("log.format", ConfigValues.Word<LogFormat>, LogFormat.Text),
        };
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
