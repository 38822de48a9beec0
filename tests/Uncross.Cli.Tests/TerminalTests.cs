using System.Diagnostics;

namespace Uncross.Cli.Tests;

/// <summary>What a shell does to a program: pipes, signals, and a disk that fills.</summary>
public sealed class TerminalTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TerminalTests() => _scratch.Write("days.jsonl", RandomDay.Text(RandomDay.Lines(seed: 3, commands: 6000)));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_sample_plays_from_a_pipe_and_the_version_is_printed()
    {
        var outcome = await ShellAsync("uncross --version && uncross sample | uncross run - --db day.db");

        Assert.Equal(0, outcome.Code);
        Assert.Matches(@"^\d+\.\d+\.\d+[^\n]*\nFriday 2017-12-01\n", outcome.Output);
        Assert.DoesNotContain('\u001b', outcome.Output + outcome.Errors);
    }

    [Fact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task A_full_disk_stops_a_run_with_its_cause_and_the_same_command_resumes()
    {
        // A cap on file size fails a write as a full disk does, and needs no root. The runtime's own mappings must not
        // count.
        var full = await ShellAsync(
            "trap '' XFSZ; ulimit -f 600; DOTNET_EnableWriteXorExecute=0 uncross run days.jsonl --db full.db");
        full.AssertRefused(1, "full.db");

        var resumed = await _scratch.UncrossAsync("run", "days.jsonl", "--db", "full.db", "--events", "-");
        Assert.Equal(await _scratch.UncrossAsync("run", "days.jsonl", "--db", "calm.db", "--events", "-"), resumed);

        var piped = await ShellAsync("set -o pipefail; uncross events --db full.db | head -n 1");
        Assert.Equal((0, resumed.Split('\n')[0] + "\n", ""), (piped.Code, piped.Output, piped.Errors));
    }

    [Fact]
    public async Task Ctrl_C_stops_a_node_cleanly()
    {
        // A shell starts its background jobs with this signal ignored.
        var outcome = await ShellAsync(
            """
            exec 3< <(exec env --default-signal=INT dotnet "$PROGRAM" serve --db node.db --http 127.0.0.1:0 2>&1)
            grep -q Serving <&3 && kill -s INT $! && cat <&3 && wait $!
            """);

        Assert.Equal(0, outcome.Code);
        Assert.Contains("Stopping", outcome.Output, StringComparison.Ordinal);
    }

    private async Task<ProcessOutcome> ShellAsync(string script)
    {
        var start = new ProcessStartInfo(
            "timeout", ["150", "bash", "-c", $"uncross() {{ dotnet \"$PROGRAM\" \"$@\"; }}\n{script}"])
        {
            WorkingDirectory = _scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PROGRAM"] = Running.Dll },
        };
        using var shell = Process.Start(start)!;
        var (output, errors) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        await shell.WaitForExitAsync();
        return new ProcessOutcome(shell.ExitCode, await output, await errors);
    }
}
