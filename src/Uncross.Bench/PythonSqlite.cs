using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Uncross.Bench;

/// <summary>A yardstick that has nothing of ours in it: Python's SQLite, storing rows and doing nothing else.</summary>
internal sealed class PythonSqlite(BenchContext bench, string script)
{
    private const string ScriptName = "sqlite_rows.py";

    /// <summary>Null on a machine without Python.</summary>
    public static async Task<PythonSqlite?> FindAsync(BenchContext bench)
    {
        using var script = new StreamReader(typeof(PythonSqlite).Assembly.GetManifestResourceStream(ScriptName)!);
        var python = new PythonSqlite(bench, await script.ReadToEndAsync(bench.Stop));
        try
        {
            await python.RowsPerSecondAsync(rows: 1);
            return python;
        }
        catch (Win32Exception)
        {
            await Console.Error.WriteLineAsync("Leaving out the comparison with Python, which needs python3.");
            return null;
        }
    }

    public async Task<double> RowsPerSecondAsync(int rows)
    {
        var file = bench.PathOf("python.db");
        var start = new ProcessStartInfo("python3", ["-c", script, file, $"{rows}"]) { RedirectStandardOutput = true };
        using var python = Process.Start(start)!;
        var printed = await python.StandardOutput.ReadToEndAsync(CancellationToken.None);
        await python.WaitForExitAsync(CancellationToken.None);
        File.Delete(file);
        BenchContext.Require(python.ExitCode == 0, "Python could not write an SQLite file.");
        return double.Parse(printed, CultureInfo.InvariantCulture);
    }

    /// <param name="pythons">Each was measured just before one of <paramref name="ours"/>.</param>
    public void Report(string name, IEnumerable<double> ours, IReadOnlyList<double> pythons)
    {
        bench.Report($"{name}: Python's SQLite", "rows/s", pythons);
        bench.Report($"{name}, to Python's SQLite", "times", ours.Zip(pythons, (our, python) => our / python));
    }
}
