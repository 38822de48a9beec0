using System.Diagnostics;
using System.Reflection;
using System.Text;

namespace Uncross.Bench;

/// <summary>This program as a process of its own, so that a figure includes its start and owes nothing to a warm JIT.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _log = new();

    public ChildProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [Assembly.GetEntryAssembly()!.Location] : [];
        var start = new ProcessStartInfo(host, [.. program, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true };

        // The user's own settings could point a node at a real journal or cluster.
        start.Environment.Keys.Where(name => name.StartsWith("UNCROSS_", StringComparison.Ordinal)).ToList()
            .ForEach(name => start.Environment.Remove(name));
        variables?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _log.AppendLine(line.Data);
        _process.BeginErrorReadLine();
        _process.BeginOutputReadLine();
    }

    public TimeSpan CpuTime => _process.TotalProcessorTime;

    /// <summary>Runs it to its end.</summary>
    public static async Task<(double Seconds, long PeakBytes)> RunAsync(BenchRun bench, params string[] arguments)
    {
        var (began, peak) = (Stopwatch.GetTimestamp(), 0L);
        using var child = new ChildProcess(arguments);
        var exit = child._process.WaitForExitAsync(bench.Stop);
        while (await Task.WhenAny(exit, Task.Delay(50, bench.Stop)) != exit)
        {
            peak = Math.Max(peak, child.PeakBytes());
        }

        await exit;
        var seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        BenchRun.Require(child._process.ExitCode == 0, $"uncross {arguments[0]} failed: {child._log}");
        return (seconds, peak);
    }

    public void RequireRunning()
    {
        if (_process.HasExited)
        {
            _process.WaitForExit();
            throw new BenchFailedException($"A node stopped: {_log}");
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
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
