using System.Diagnostics;
using System.Reflection;
using System.Text;

namespace Uncross.Bench;

/// <summary>
/// This program as a process of its own, so that a figure includes its start and owes nothing to a warm JIT.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan KillTimeout = TimeSpan.FromMinutes(1);

    private readonly Process _process;
    private readonly StringBuilder _log = new();

    public ChildProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet"
            ? [Assembly.GetEntryAssembly()!.Location]
            : [];
        var start = new ProcessStartInfo(host, [.. program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The user's own settings could point a node at a real journal or cluster.
        var inherited = start.Environment.Keys.Where(name => name.StartsWith("UNCROSS_", StringComparison.Ordinal));
        foreach (var name in inherited.ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _log.AppendLine(line.Data);
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
    }

    public TimeSpan CpuTime => _process.TotalProcessorTime;

    /// <summary>Runs it to its end.</summary>
    public static async Task<(double Seconds, long PeakBytes)> RunAsync(BenchContext bench, params string[] arguments)
    {
        var began = Stopwatch.GetTimestamp();
        var peak = 0L;
        using var child = new ChildProcess(arguments);
        var exit = child._process.WaitForExitAsync(bench.Stop);
        while (await Task.WhenAny(exit, Task.Delay(50, bench.Stop)) != exit)
        {
            peak = Math.Max(peak, child.PeakBytes());
        }

        await exit;
        var seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        BenchContext.Require(child._process.ExitCode == 0, $"uncross {arguments[0]} failed: {child._log}");
        return (seconds, peak);
    }

    public async Task RequireRunningAsync()
    {
        if (_process.HasExited)
        {
            // This waits until the whole log has been read.
            await _process.WaitForExitAsync();
            throw new BenchFailedException($"A node stopped: {_log}");
        }
    }

    public void Dispose()
    {
        // With no time limit, the wait would also last until the output is read, which needs another pool thread.
        _process.Kill();
        _process.WaitForExit(KillTimeout);
        _process.Dispose();
    }

    public long PeakBytes()
    {
        try
        {
            _process.Refresh();
            return Math.Max(_process.PeakWorkingSet64, _process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
