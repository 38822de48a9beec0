using System.IO.Compression;

namespace Uncross.Conformance;

/// <summary>Data that is no part of the project, in a folder beside its checkout.</summary>
internal static class PublicData
{
    public static string PathOf(string path) => Checkout.PathOf($"../shared/data/{path}");

    /// <summary>The rows of a CSV file with no quoting.</summary>
    public static IEnumerable<string[]> Rows(string path)
    {
        using var file = File.OpenRead(PathOf(path));
        var isPacked = path.EndsWith(".gz", StringComparison.Ordinal);
        using var reader = new StreamReader(isPacked ? new GZipStream(file, CompressionMode.Decompress) : file);
        while (reader.ReadLine() is { } line)
        {
            yield return line.Split(',');
        }
    }
}
