using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Cli.Tests;

public sealed class ConfigTests : IDisposable
{
    private const string InCluster = "UNCROSS_DB=postgres://127.0.0.1/venue UNCROSS_CLUSTER_ADDRESS=127.0.0.1:4051";

    private static readonly string Three = Checkout.PathOf("cluster-config/three.ini");

    private readonly Scratch _scratch = new();

    [Fact]
    public void A_flag_overrides_a_variable_and_a_variable_the_file()
    {
        var settings = Read(
            Three,
            $"{InCluster} UNCROSS_FAILOVER_STABLE_AFTER=1.5s UNCROSS_HTTP=127.0.0.1:1",
            new() { ["http"] = "localhost:2" });

        Assert.Equal((3, "127.0.0.1:2"), (settings.Node.Seeds.Count, settings.Http.ToString()));
        Assert.Equal(new Cluster.FailoverTimings { StableAfter = TimeSpan.FromSeconds(1.5) }, settings.Node.Failover);
    }

    [Theory]
    [InlineData("UNCROSS_FAILOVER_HEARTBEAT=fast", "UNCROSS_FAILOVER_HEARTBEAT: 'fast' is not a duration")]
    [InlineData("UNCROSS_FAILOVER_HEARTBEAT=9s", "UNCROSS_FAILOVER_HEARTBEAT: it must be shorter")]
    [InlineData("UNCROSS_CLUSTER_ADDRESS=4051", "UNCROSS_CLUSTER_ADDRESS: '4051' is not host:port")]
    [InlineData(
        "UNCROSS_CLUSTER_ADDRESS=node1:4051",
        "UNCROSS_CLUSTER_CERTIFICATE): nodes that talk beyond loopback need mutual TLS")]
    [InlineData("UNCROSS_CLUSTER_BIND=0.0.0.0", "need mutual TLS")]
    [InlineData("UNCROSS_CLUSTER_KEY=node.key", "UNCROSS_CLUSTER_AUTHORITY): TLS needs all of")]
    [InlineData("UNCROSS_DB=venue.db", "UNCROSS_DB: a cluster needs a postgres:// URL")]
    [InlineData("UNCROSS_CLOCK=09:00", "UNCROSS_CLOCK: '09:00' is not a date and time")]
    [InlineData("UNCROSS_CLOCK=live UNCROSS_SPEED=60", "UNCROSS_SPEED: a live clock")]
    [InlineData("UNCROSS_LOG_LEVEL=loud", "UNCROSS_LOG_LEVEL: 'loud' is not one of")]
    public void A_wrong_value_stops_the_start_with_its_name(string variables, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<UsageException>(() => Read(Three, $"{InCluster} {variables}")).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("[limits]\nbacklgo = 5", "'limits.backlgo' is no setting; did you mean 'limits.backlog'")]
    [InlineData("[limits]\nbacklog = many", "node.ini, limits.backlog: 'many'")]
    [InlineData("postgres://ann:hunter2@127.0.0.1/venue", "node.ini cannot be read")]
    public void A_wrong_file_is_named_and_no_password_repeated(string text, string message)
    {
        var refusal = Assert.Throws<UsageException>(() => Read(_scratch.Write("node.ini", text), "")).Message;

        Assert.Contains(message, refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("db = my#1.db   # the journal", "utf-8", "my#1.db")]
    [InlineData("db = my.db ; the journal\r\nspeed = # none", "utf-16", "my.db")]
    [InlineData("db = \"venue #2.db\" # the \"new\" one", "utf-8", "venue #2.db")]
    public void A_comment_after_a_value_is_no_part_of_it(string text, string encoding, string db)
    {
        File.WriteAllText(_scratch.PathOf("node.ini"), text, Encoding.GetEncoding(encoding));

        Assert.Equal(_scratch.PathOf(db), Read(_scratch.PathOf("node.ini"), "").Db);
    }

    [Fact]
    public void The_manual_names_every_setting()
    {
        var named = Regex.Matches(File.ReadAllText(Checkout.PathOf("docs/operations.md")), "`([a-z.-]+)`")
            .Select(match => match.Groups[1].Value);

        Assert.Empty(NodeConfig.Keys.Except(named));
    }

    public void Dispose() => _scratch.Dispose();

    private static ServeSettings Read(string file, string variables, Dictionary<string, string>? flags = null) =>
        ServeSettings.From(NodeConfig.Read(
            file,
            name => variables.Split(' ').Select(pair => pair.Split('=', 2)).LastOrDefault(pair => pair[0] == name)?[1],
            flags ?? []));
}
