using System.Diagnostics;

namespace Uncross.Chaos;

/// <summary>One node, with the same addresses through all its lives.</summary>
internal sealed class NodeProcess(int number, string folder) : IDisposable
{
    private Process? _process;

    public int Number => number;

    public int ClusterPort { get; } = Loopback.FreePort();

    public string ClusterAddress => $"127.0.0.1:{ClusterPort}";

    public Uri Http { get; } = new($"http://127.0.0.1:{Loopback.FreePort()}");

    public int FixPort { get; } = Loopback.FreePort();

    public int BoePort { get; } = Loopback.FreePort();

    /// <summary>
    /// The group that it runs under when there may be partitions. The firewall knows its sockets by it.
    /// </summary>
    public int Group => 61_000 + number;

    public bool IsRunning => _process is { HasExited: false };

    public void Start(IEnumerable<string> command, IReadOnlyDictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(
            "bash", ["-c", "exec \"$@\" >>\"$0\" 2>&1", Path.Combine(folder, $"node{number}.log"), .. command]);
        (start.Environment["UNCROSS_CLUSTER_ADDRESS"], start.Environment["UNCROSS_HTTP"]) = (
            ClusterAddress, Http.Authority);
        start.Environment["UNCROSS_FIX"] = $"127.0.0.1:{FixPort}";
        start.Environment["UNCROSS_BOE"] = $"127.0.0.1:{BoePort}";
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        Dispose();
        _process = Process.Start(start);
    }

    public Task SignalAsync(string signal) =>
        Shell.RunAsync("kill -s \"$1\" \"$2\" || true", signal, $"{_process!.Id}");

    public Task ExitAsync(CancellationToken cancel) =>
        Wait.UntilAsync($"node {number} to exit", () => !IsRunning, cancel);

    /// <summary><c>kill -9</c>.</summary>
    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process?.Dispose();
        _process = null;
    }
}
