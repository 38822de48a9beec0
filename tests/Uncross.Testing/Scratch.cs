namespace Uncross.Testing;

/// <summary>A test's own folder.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("uncross-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string NewSqlite() => PathOf($"{Guid.NewGuid():N}.db");

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
