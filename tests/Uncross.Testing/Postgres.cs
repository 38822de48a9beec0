using Npgsql;
using Uncross.Journal;

namespace Uncross.Testing;

/// <summary>The server that <c>scripts/test</c> starts.</summary>
public static class Postgres
{
    public static string? Server =>
        Environment.GetEnvironmentVariable("UNCROSS_TEST_POSTGRES") is { Length: > 0 } url ? url : null;

    /// <summary>An open connection that no node shares, or mistakes for another node's.</summary>
    public static NpgsqlConnection Connect(string url)
    {
        var settings = PostgresUrl.Read(url).ConnectionString;
        var connection = new NpgsqlConnection($"{settings};Pooling=false;Application Name=test");
        connection.Open();
        return connection;
    }

    /// <summary>The URL of a new, empty database.</summary>
    public static string NewDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var server = Connect(Server!);
        server.Execute($"CREATE DATABASE {name}");
        return new UriBuilder(Server!) { Path = name }.Uri.ToString();
    }
}

/// <summary>Skipped where there is no server, which CI counts as a failure.</summary>
public sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = Postgres.Server is null ? "Needs PostgreSQL: run scripts/test." : null;
}
