using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;

namespace Uncross.Conformance;

/// <summary>A temporary folder in which to run the real program on the public data.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("uncross-conformance-");

    public static string Data(string path)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Cluster.sln")))
        {
            root = root.Parent!;
        }

        return Path.Combine(root.FullName, "../shared/data", path);
    }

    /// <summary>The rows of a CSV file with no quoting.</summary>
    public static IEnumerable<string[]> Rows(string path)
    {
        using var file = File.OpenRead(Data(path));
        using var reader = new StreamReader(path.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionMode.Decompress)
            : file);
        while (reader.ReadLine() is { } line)
        {
            yield return line.Split(',');
        }
    }

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <returns>Its standard output.</returns>
    public string Run(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "uncross.dll"), .. arguments])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.GetAwaiter().GetResult());
        return output;
    }

    public IEnumerable<JsonElement> Events(string file, string type) => File.ReadLines(PathOf(file))
        .Where(line => line.Contains($"\"type\":\"{type}\"", StringComparison.Ordinal))
        .Select(line => JsonSerializer.Deserialize<JsonElement>(line));

    public void Dispose() => _folder.Delete(recursive: true);
}
