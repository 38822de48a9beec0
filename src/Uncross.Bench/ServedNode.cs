using System.Net.Http.Json;
using System.Text;

namespace Uncross.Bench;

/// <summary>A real <c>uncross serve</c> on loopback, with its clock stopped.</summary>
internal sealed class ServedNode : IDisposable
{
    private readonly BenchContext _bench;
    private readonly HttpClient _http;
    private readonly ChildProcess _child;

    /// <param name="cluster">The ports on which the cluster's nodes talk, and which of them is this node's.</param>
    public ServedNode(BenchContext bench, string journal, (int[] Ports, int Own)? cluster = null)
        : this(bench, ["--db", journal, "--clock", StartOfWorkload], cluster)
    {
    }

    /// <param name="flags">They name the journal, and where the clock stands.</param>
    public ServedNode(BenchContext bench, string[] flags, (int[] Ports, int Own)? cluster = null)
    {
        var address = $"127.0.0.1:{HttpPort}";

        // A node that is killed cannot delete its throwaway journal.
        var variables = new Dictionary<string, string> { ["TMPDIR"] = bench.PathOf("") };
        if (cluster is not null)
        {
            var (ports, own) = cluster.Value;
            variables["UNCROSS_CLUSTER_ADDRESS"] = $"127.0.0.1:{own}";
            variables["UNCROSS_CLUSTER_SEEDS"] = string.Join(',', ports.Select(port => $"127.0.0.1:{port}"));
        }

        _bench = bench;
        _http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://{address}"),
        };
        var fix = $"127.0.0.1:{FixPort}";
        _child = new ChildProcess(["serve", "--http", address, "--fix", fix, "--speed", "0", .. flags], variables);
    }

    public static string StartOfWorkload => $"{MixedWorkload.Day.Date:O}T{MixedWorkload.Start}";

    public int HttpPort { get; } = FreePorts.One();

    public int FixPort { get; } = FreePorts.One();

    public TimeSpan CpuTime => _child.CpuTime;

    public long PeakBytes => _child.PeakBytes();

    public async Task ReadyAsync()
    {
        var deadline = DateTime.UtcNow.AddMinutes(2);
        while (!await IsReadyAsync())
        {
            await _child.RequireRunningAsync();
            BenchContext.Require(DateTime.UtcNow < deadline, "A node was not ready after two minutes.");
            await Task.Delay(10, _bench.Stop);
        }
    }

    /// <summary>Returns once every symbol has been recovered.</summary>
    public Task CatchUpAsync() => PostAsync("/v1/clock", """{"speed":0}"""u8.ToArray());

    public Task SetClockAsync(Moment to) =>
        PostAsync("/v1/clock", Encoding.UTF8.GetBytes($$"""{"date":"{{to.Date:O}}","time":"{{to.Time}}"}"""));

    public Task ResetAsync() => PostAsync("/v1/reset", "{}"u8.ToArray());

    public Task<List<Member>> MembersAsync() => _http.GetFromJsonAsync<List<Member>>("/v1/cluster", _bench.Stop)!;

    public Task ListAsync(IEnumerable<Symbol> symbols)
    {
        var listings = symbols.Select(symbol => new AddressedCommand(symbol, MixedWorkload.Listing));
        return SubmitAsync(ScenarioWriter.ToJsonArray(listings));
    }

    public Task<byte[]> SubmitAsync(byte[] commands) => PostAsync("/v1/commands", commands);

    public void Dispose()
    {
        _child.Dispose();
        _http.Dispose();
    }

    private async Task<byte[]> PostAsync(string route, byte[] body)
    {
        using var content = new ByteArrayContent(body);
        using var response = await _http.PostAsync(route, content, _bench.Stop);
        if (!response.IsSuccessStatusCode)
        {
            var problem = await response.Content.ReadAsStringAsync(_bench.Stop);
            throw new BenchFailedException($"{route} failed: {problem}");
        }

        return await response.Content.ReadAsByteArrayAsync(_bench.Stop);
    }

    private async Task<bool> IsReadyAsync()
    {
        try
        {
            using var response = await _http.GetAsync("/readyz", _bench.Stop);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <param name="Symbols">Null if that node did not say in time.</param>
    internal sealed record Member(string Address, bool Clock, List<string>? Symbols);
}
