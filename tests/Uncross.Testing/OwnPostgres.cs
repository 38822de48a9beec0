using System.Diagnostics;
using Uncross.Journal;

namespace Uncross.Testing;

/// <summary>A server for one test alone, which may change its settings or stop it.</summary>
public sealed class OwnPostgres : IDisposable
{
    // Under /tmp, because the server's user may be unable to reach this user's own temporary folder.
    private readonly string _folder =
        Directory.CreateDirectory($"/tmp/uncross-postgres.{Path.GetRandomFileName()}").FullName;

    public OwnPostgres() => Url = Run("start_postgres");

    public string Url { get; }

    public object? Scalar(string sql)
    {
        using var connection = Postgres.Connect(Url);
        return connection.Scalar(sql);
    }

    /// <summary>Returns once new connections have the value.</summary>
    public void Set(string name, string value)
    {
        Scalar($"ALTER SYSTEM SET {name} = '{value}'");
        Scalar("SELECT pg_reload_conf()");
        Wait.Until($"{name} to change", () => value.Equals(Scalar($"SHOW {name}")));
    }

    public void Dispose()
    {
        Run("stop_postgres");
        Directory.Delete(_folder, recursive: true);
    }

    private string Run(string function)
    {
        string[] arguments =
        [
            "-c", $"source \"$0\" && {function} \"$1\"", Checkout.PathOf("scripts/prerequisites.sh"), _folder,
        ];
        using var bash = Process.Start(new ProcessStartInfo("bash", arguments) { RedirectStandardOutput = true })!;
        var output = bash.StandardOutput.ReadToEnd();
        bash.WaitForExit();
        Assert.Equal(0, bash.ExitCode);
        return output.Trim();
    }
}
