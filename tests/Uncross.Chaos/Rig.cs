using System.Net;
using System.Text;
using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>A PostgreSQL server and node processes of its own, all on loopback, under the three-node configuration with TLS.</summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly string _root;
    private readonly bool _hasGroups;
    private string _db = "";

    public Rig(string root, bool hasGroups)
    {
        (_root, _hasGroups) = (root, hasGroups);

        // Under /tmp, because PostgreSQL's user may be unable to reach this user's own temporary folder.
        Folder = Directory.CreateDirectory($"/tmp/uncross-chaos.{Path.GetRandomFileName()}").FullName;
        All = [.. Enumerable.Range(1, 4).Select(number => new NodeProcess(number, Folder))];
    }

    public string Folder { get; }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(20) };

    /// <summary>The three seeds, and a fourth that runs only now and then.</summary>
    public IReadOnlyList<NodeProcess> All { get; }

    public IReadOnlyList<NodeProcess> Three => [.. All.Take(3)];

    /// <summary>Those nodes that exited without being told to, and were started again as a supervisor would.</summary>
    public int Revived { get; private set; }

    private string Uncross => Path.Combine(_root, "scripts", "uncross");

    public async Task StartAsync(string listings, CancellationToken cancel)
    {
        await File.WriteAllTextAsync(Path.Combine(Folder, "symbols.jsonl"), listings, cancel);
        await Shell.RunAsync("\"$1/scripts/certificates\" \"$2\" node", _root, Folder);
        _db = await PostgresAsync("mkdir \"$1\" && start_postgres \"$1\"");
        await HealAsync(cancel);
        Revived = 0;
    }

    public void Start(NodeProcess node) => node.Start(
        [
            .. _hasGroups ? ["setpriv", "--regid", $"{node.Group}", "--clear-groups"] : Array.Empty<string>(),
            Uncross, "serve",
            "--config", Path.Combine(_root, "cluster-config", "three.ini"),
            "--symbols", Path.Combine(Folder, "symbols.jsonl"),
            "--clock", "2017-12-01T09:00:00",
        ],
        new Dictionary<string, string>
        {
            ["UNCROSS_DB"] = _db,
            ["UNCROSS_CLUSTER_SEEDS"] = string.Join(',', Three.Select(seed => seed.ClusterAddress)),
            ["UNCROSS_CLUSTER_AUTHORITY"] = Path.Combine(Folder, "authority.crt"),
            ["UNCROSS_CLUSTER_CERTIFICATE"] = Path.Combine(Folder, "node.crt"),
            ["UNCROSS_CLUSTER_KEY"] = Path.Combine(Folder, "node.key"),
        });

    /// <summary>Starts any of the three that is not running, and waits until each is ready and sees the others.</summary>
    public Task HealAsync(CancellationToken cancel) => Wait.UntilAsync("three ready nodes", async () =>
    {
        foreach (var node in Three.Where(node => !node.IsRunning))
        {
            Start(node);
            Revived++;
        }

        var views = await Task.WhenAll(Three.Select(async node => await IsReadyAsync(node) ? await MembersAsync(node) : []));
        return views.All(members => members.Length >= 3
            && members.All(member => member.Text("status") == "up" && member.GetProperty("reachable").GetBoolean()));
    }, cancel);

    public async Task<bool> IsReadyAsync(NodeProcess node) => (await SendAsync(node, "/readyz")).Status == HttpStatusCode.OK;

    /// <summary>None if the node does not answer.</summary>
    public async Task<JsonElement[]> MembersAsync(NodeProcess node) =>
        await SendAsync(node, "/v1/cluster") is (HttpStatusCode.OK, var body) ? [.. JsonElement.Parse(body).EnumerateArray()] : [];

    public NodeProcess AnyRunning(Random random) =>
        All.Where(node => node.IsRunning).ToList() is { Count: > 0 } running ? running[random.Next(running.Count)] : All[0];

    /// <summary>A POST if there is a body. The status is null if no answer came.</summary>
    public async Task<(HttpStatusCode? Status, string Body)> SendAsync(
        NodeProcess node, string path, string? body = null, string? key = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(node.Http, path));
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key);
        }

        try
        {
            using var response = await Http.SendAsync(request);
            return (response.StatusCode, await response.Content.ReadAsStringAsync());
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException or System.Net.Sockets.SocketException)
        {
            return (null, "");
        }
    }

    public Task StopPostgresAsync(bool cleanly) => PostgresAsync($"stop_postgres \"$1\" {(cleanly ? "fast" : "immediate")}");

    // 'restart' takes the port from the last start.
    public Task RestartPostgresAsync() =>
        PostgresAsync("as_postgres \"$(postgres_bin)/pg_ctl\" restart --wait --pgdata \"$1/data\" --log \"$1/log\" &>/dev/null");

    /// <summary>Runs a command of the program on the journal, and gives the file that holds what it printed.</summary>
    public async Task<(bool IsDone, string Output)> ReadJournalAsync(string command)
    {
        var output = Path.Combine(Folder, $"{command}.txt");
        return (await Shell.RunAsync("\"${@:2}\" >\"$1\" 2>&1; echo $?", output, Uncross, command, "--db", _db) == "0", output);
    }

    public async ValueTask DisposeAsync()
    {
        All.ToList().ForEach(node => node.Dispose());
        Http.Dispose();
        await StopPostgresAsync(cleanly: false);
    }

    private Task<string> PostgresAsync(string script) =>
        Shell.RunAsync($"source \"$2/scripts/prerequisites.sh\" && {script}", Path.Combine(Folder, "postgres"), _root);
}
