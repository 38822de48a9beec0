using System.Text.RegularExpressions;

namespace Uncross.Deployment;

[Collection(Clusters.Name)]
public sealed class ClusterScriptTests : IAsyncLifetime
{
    private const string Venue = "--symbols samples/symbols.jsonl --clock 2017-12-01T10:00:00 --speed 0";

    // PostgreSQL may run as another user, who cannot enter this test's own folder.
    private readonly string _data = Directory.CreateDirectory($"/tmp/uncross-cluster.{Guid.NewGuid():N}").FullName;
    private readonly int _http = Loopback.FreePorts(3);
    private readonly int _cluster = Loopback.FreePorts(3);

    [PostgresFact]
    public async Task It_keeps_its_data_between_runs()
    {
        var up = await ClusterAsync($"up {Venue}");
        Assert.All(Enumerable.Range(_http, 3), port => Assert.Matches($"http://127.0.0.1:{port}  ready", up));
        await BuyAsync("b");
        await ClusterAsync("down");
        await ClusterAsync("status", exitCode: 1);

        await ClusterAsync("up");
        await AssertBidAsync(shares: 100);
    }

    [PostgresFact]
    public async Task The_nodes_trade_on_through_promotions_and_the_standby_is_remembered()
    {
        var first = await ClusterAsync($"up --standby {Venue}");
        await BuyAsync("before");

        await ClusterAsync("promote");
        await BuyAsync("between");
        var second = await ReadyStatusAsync();
        Assert.NotEqual(StandbyPort(first), StandbyPort(second));

        await Shell.RunAsync(
            "source \"$1/scripts/prerequisites.sh\" && stop_postgres \"$2/postgres2\" immediate", Checkout.Root, _data);
        Assert.Matches("PostgreSQL is stopped", await ClusterAsync("status", exitCode: 1));
        await ClusterAsync("promote");
        await BuyAsync("after");
        var third = await ReadyStatusAsync();
        Assert.Equal(StandbyPort(first), StandbyPort(third));
        Assert.Equal(Pids(first), Pids(third));

        await ClusterAsync("down");
        Assert.Matches("standby +stopped", await ClusterAsync("status", exitCode: 1));
        Assert.Matches("standby +synchronous", await ClusterAsync("up"));
        await AssertBidAsync(shares: 300);
    }

    [Fact]
    public async Task It_promotes_nothing_without_a_standby() =>
        Assert.Matches("there is no standby", await ClusterAsync("promote", exitCode: 1));

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await ClusterAsync("down");
        Directory.Delete(_data, recursive: true);
    }

    private static string StandbyPort(string status) =>
        Assert.Single(Regex.Matches(status, @"standby +synchronous, port (\d+)")).Groups[1].Value;

    private static List<string> Pids(string status)
    {
        List<string> pids = [.. Regex.Matches(status, @"pid \d+").Select(match => match.Value)];
        Assert.Equal(3, pids.Count);
        return pids;
    }

    private Task<string> TryClusterAsync(string line) => Shell.RunAsync(
        $"cd \"$1\" && CLUSTER_DIR={_data} CLUSTER_HTTP_PORT={_http} CLUSTER_NODE_PORT={_cluster} "
            + $"scripts/cluster {line} 2>&1; echo \"exit $?\"",
        Checkout.Root);

    private async Task<string> ClusterAsync(string line, int exitCode = 0)
    {
        var output = await TryClusterAsync(line);
        Assert.True(output.EndsWith($"exit {exitCode}", StringComparison.Ordinal), output);
        return output;
    }

    private async Task<string> ReadyStatusAsync()
    {
        var status = "";
        await Wait.UntilAsync("every node to be ready", async () =>
        {
            status = await TryClusterAsync("status");
            return status.EndsWith("exit 0", StringComparison.Ordinal);
        });
        return status;
    }

    // A node answers 503 until it has found the new primary.
    private Task BuyAsync(string id) => Wait.UntilAsync($"order {id} to be accepted", async () =>
    {
        var order =
            $$"""{"type":"order","symbol":"ACME","id":"{{id}}","side":"buy","qty":100,"price":20,"tif":"gtx"}""";
        var answer = await Curl.RunAsync(_http + 1, "/v1/commands", "-H", $"Idempotency-Key: {id}", "-d", order);
        return answer.Contains("\"type\":\"accepted\"", StringComparison.Ordinal);
    });

    private async Task AssertBidAsync(int shares) =>
        Assert.Matches($"\"qty\":{shares},", await Curl.RunAsync(_http + 2, "/v1/symbols/ACME/book"));
}
