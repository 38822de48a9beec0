using System.Diagnostics;

namespace Uncross.Testing;

public static class Shell
{
    /// <summary>
    /// Runs a line of bash, with the values as <c>$1</c>, <c>$2</c> and so on, and gives what it printed.
    /// </summary>
    public static async Task<string> RunAsync(string script, params string[] values)
    {
        using var bash = Process.Start(
            new ProcessStartInfo("bash", ["-c", script, "chaos", .. values]) { RedirectStandardOutput = true })!;
        var output = await bash.StandardOutput.ReadToEndAsync();
        await bash.WaitForExitAsync();
        return bash.ExitCode == 0
            ? output.Trim()
            : throw new InvalidOperationException($"'{script}' ended with {bash.ExitCode}. {output}");
    }
}
