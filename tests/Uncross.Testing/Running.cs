using System.Diagnostics;

namespace Uncross.Testing;

public sealed record ProcessOutcome(int Code, string Output, string Errors)
{
    /// <summary>Also that it said so in its own words, and printed nothing else.</summary>
    public void AssertRefused(int code, params string[] words)
    {
        Assert.True(Code == code, $"Exit {Code}: {Errors}");
        Assert.All(words, word => Assert.Contains(word, Errors, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        Assert.Empty(Output);
    }
}

/// <summary>The real program, as a process of its own.</summary>
public sealed class Running : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _errors;

    public Running(string folder, params string[] arguments)
    {
        _process = Process.Start(new ProcessStartInfo("dotnet", [Dll, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        (_output, _errors) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public static string Dll => Path.Combine(AppContext.BaseDirectory, "uncross.dll");

    public bool HasExited => _process.HasExited;

    public async Task<ProcessOutcome> EndAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        return new ProcessOutcome(_process.ExitCode, await _output, await _errors);
    }

    public Task<ProcessOutcome> TerminateAsync()
    {
        Process.Start("bash", ["-c", $"kill -s TERM {_process.Id}"]).Dispose();
        return EndAsync();
    }

    /// <summary><c>kill -9</c>.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}

public static class CommandLine
{
    public static async Task<ProcessOutcome> TryAsync(this Scratch scratch, params string[] arguments)
    {
        using var running = new Running(scratch.Folder, arguments);
        return await running.EndAsync();
    }

    /// <summary>What it printed, which it must have done with exit code 0.</summary>
    public static async Task<string> UncrossAsync(this Scratch scratch, params string[] arguments)
    {
        var outcome = await scratch.TryAsync(arguments);
        Assert.True(outcome.Code == 0, $"Exit {outcome.Code}: {outcome.Errors}{outcome.Output}");
        return outcome.Output;
    }
}
