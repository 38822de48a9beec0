using System.Net;
using System.Text;
using System.Text.Json;

namespace Uncross.Chaos;

/// <summary>A database and node processes of its own, on loopback, under the three-node settings with TLS.</summary>
internal sealed class Rig : IAsyncDisposable
{
    private readonly string _root;
    private readonly bool _hasGroups;

    /// <param name="faults">Those that will be played. It sets up only what they need.</param>
    public Rig(string root, IReadOnlyList<Fault> faults)
    {
        _root = root;
        _hasGroups = faults.Contains(Fault.Partition);

        // Under /tmp, because PostgreSQL's user may be unable to reach this user's own temporary folder.
        Folder = Directory.CreateDirectory($"/tmp/uncross-chaos.{Path.GetRandomFileName()}").FullName;
        All = [.. Enumerable.Range(1, 4).Select(number => new NodeProcess(number, Folder))];
        Database = new Database(root, Folder)
        {
            HasRelays = faults.Contains(Fault.Silence),
            HasSmallDisks = faults.Contains(Fault.Disk),
        };
    }

    public string Folder { get; }

    public Database Database { get; }

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(20) };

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
        await Database.StartAsync();
        Three.ToList().ForEach(Start);
        await HealAsync(cancel);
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
            ["UNCROSS_DB"] = Database.Url,
            ["UNCROSS_CLUSTER_SEEDS"] = string.Join(',', Three.Select(seed => seed.ClusterAddress)),
            ["UNCROSS_CLUSTER_AUTHORITY"] = Path.Combine(Folder, "authority.crt"),
            ["UNCROSS_CLUSTER_CERTIFICATE"] = Path.Combine(Folder, "node.crt"),
            ["UNCROSS_CLUSTER_KEY"] = Path.Combine(Folder, "node.key"),
        });

    /// <summary>
    /// Starts any of the three that is not running, and waits until each is ready and sees the others.
    /// </summary>
    public Task HealAsync(CancellationToken cancel) => Wait.UntilAsync("three ready nodes", async () =>
    {
        Revive();
        var views = await Task.WhenAll(
            Three.Select(async node => await IsReadyAsync(node) ? await MembersAsync(node) : []));
        return views.All(members => members.Length >= 3
            && members.All(member => member.Text("status") == "up" && member.GetProperty("reachable").GetBoolean()));
    }, cancel);

    /// <summary>Waits for work that needs the venue, and meanwhile starts any of the three that exits.</summary>
    public async Task SuperviseAsync(string what, Task work, CancellationToken cancel)
    {
        await Wait.UntilAsync(what, () =>
        {
            Revive();
            return work.IsCompleted;
        }, cancel);
        await work;
    }

    public async Task<bool> IsReadyAsync(NodeProcess node) =>
        (await SendAsync(node, new HttpCall("/readyz"))).Status == HttpStatusCode.OK;

    /// <summary>None if the node does not answer.</summary>
    public async Task<JsonElement[]> MembersAsync(NodeProcess node)
    {
        var answer = await SendAsync(node, new HttpCall("/v1/cluster"));
        return answer.Status == HttpStatusCode.OK ? [.. JsonElement.Parse(answer.Body).EnumerateArray()] : [];
    }

    public async Task<List<string>> SymbolsOnAsync(NodeProcess node) => (await MembersAsync(node))
        .Where(member => member.GetProperty("self").GetBoolean() && member.TryGetProperty("symbols", out _))
        .SelectMany(member => member.GetProperty("symbols").EnumerateArray())
        .Select(symbol => symbol.GetString()!)
        .ToList();

    public NodeProcess AnyRunning(Random random) =>
        All.Where(node => node.IsRunning).ToList() is { Count: > 0 } running
            ? running[random.Next(running.Count)]
            : All[0];

    public async Task<HttpAnswer> SendAsync(NodeProcess node, HttpCall call)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(node.Http, call.Path));
        if (call.Body is not null)
        {
            request.Method = HttpMethod.Post;
            request.Content = new StringContent(call.Body, Encoding.UTF8, "application/json");
        }

        if (call.Key is not null)
        {
            request.Headers.Add("Idempotency-Key", call.Key);
        }

        try
        {
            using var response = await Http.SendAsync(request);
            return new HttpAnswer(node.Number, response.StatusCode, await response.Content.ReadAsStringAsync());
        }
        catch (Exception error)
            when (error is HttpRequestException or TaskCanceledException or System.Net.Sockets.SocketException)
        {
            return new HttpAnswer(node.Number, null, "");
        }
    }

    /// <summary>Runs a command of the program on the journal, and gives the file that holds what it printed.</summary>
    public async Task<(bool IsDone, string Output)> ReadJournalAsync(string command)
    {
        var output = Path.Combine(Folder, $"{command}.txt");
        var code = await Shell.RunAsync(
            "\"${@:2}\" >\"$1\" 2>&1; echo $?", output, Uncross, command, "--db", Database.Url);
        return (code == "0", output);
    }

    public async ValueTask DisposeAsync()
    {
        All.ToList().ForEach(node => node.Dispose());
        Http.Dispose();
        await Database.DisposeAsync();
    }

    private void Revive()
    {
        foreach (var node in Three.Where(node => !node.IsRunning))
        {
            Start(node);
            Revived++;
        }
    }
}
