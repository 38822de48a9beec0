using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Uncross.Chaos;

/// <summary>One node, with the same addresses through all its lives.</summary>
internal sealed class NodeProcess(int number, string folder) : IDisposable
{
    private static readonly HashSet<int> Given = [];

    private Process? _process;

    public int Number => number;

    public int ClusterPort { get; } = FreePort();

    public string ClusterAddress => $"127.0.0.1:{ClusterPort}";

    public Uri Http { get; } = new($"http://127.0.0.1:{FreePort()}");

    public int FixPort { get; } = FreePort();

    /// <summary>The group that it runs under when there may be partitions. The firewall knows its sockets by it.</summary>
    public int Group => 61_000 + number;

    public bool IsRunning => _process is { HasExited: false };

    public int ExitCode => _process!.ExitCode;

    /// <summary>A loopback port below the range that the system hands out, so that no connection takes it while the node is down.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(10_000, 20_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                if (Given.Add(port))
                {
                    return port;
                }
            }
            catch (SocketException)
            {
                continue;
            }
        }
    }

    public void Start(IEnumerable<string> command, IReadOnlyDictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(
            "bash", ["-c", "exec \"$@\" >>\"$0\" 2>&1", Path.Combine(folder, $"node{number}.log"), .. command]);
        (start.Environment["UNCROSS_CLUSTER_ADDRESS"], start.Environment["UNCROSS_HTTP"]) = (ClusterAddress, Http.Authority);
        start.Environment["UNCROSS_FIX"] = $"127.0.0.1:{FixPort}";
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        Dispose();
        _process = Process.Start(start);
    }

    public Task SignalAsync(string signal) => Shell.RunAsync("kill -s \"$1\" \"$2\" || true", signal, $"{_process!.Id}");

    public Task ExitAsync(CancellationToken cancel) =>
        Shell.UntilAsync($"node {number} to exit", () => Task.FromResult(!IsRunning), cancel);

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
