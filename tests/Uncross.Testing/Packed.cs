using System.IO.Compression;

namespace Uncross.Testing;

/// <summary>The gzipped files among the tests.</summary>
public static class Packed
{
    /// <returns>The path of the unpacked file.</returns>
    public static string Unpack(string packedPath, string path)
    {
        using var packed = new GZipStream(File.OpenRead(packedPath), CompressionMode.Decompress);
        using var file = File.Create(path);
        packed.CopyTo(file);
        return path;
    }
}
