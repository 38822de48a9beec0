using Npgsql;

namespace Uncross.Tests;

/// <summary>A test's own folder, and its own databases on the server that <c>scripts/test</c> starts.</summary>
internal sealed class Scratch : IDisposable
{
    public static string? PostgresServer => Environment.GetEnvironmentVariable("UNCROSS_TEST_POSTGRES") is { Length: > 0 } url ? url : null;

    /// <summary>The checkout that the tests were built from.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("uncross-test-").FullName;

    /// <summary>The URL of a new, empty database.</summary>
    public static string NewPostgres()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var server = new NpgsqlConnection(Journal.PostgresUrl.Read(PostgresServer!).ConnectionString);
        server.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name}", server);
        create.ExecuteNonQuery();
        return new UriBuilder(PostgresServer!) { Path = name }.Uri.ToString();
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string NewSqlite() => PathOf($"{Guid.NewGuid():N}.db");

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "Cluster.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>Skipped where there is no server, which CI counts as a failure.</summary>
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = Scratch.PostgresServer is null ? "Needs PostgreSQL: run scripts/test." : null;
}
