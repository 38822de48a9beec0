using Npgsql;

namespace Uncross.Tests;

/// <summary>The server that <c>scripts/test</c> starts.</summary>
internal static class Postgres
{
    public static string? Server => Environment.GetEnvironmentVariable("UNCROSS_TEST_POSTGRES") is { Length: > 0 } url ? url : null;

    /// <summary>The URL of a new, empty database.</summary>
    public static string NewDatabase()
    {
        var name = $"test_{Guid.NewGuid():N}";
        using var server = new NpgsqlConnection(Journal.PostgresUrl.Read(Server!).ConnectionString);
        server.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name}", server);
        create.ExecuteNonQuery();
        return new UriBuilder(Server!) { Path = name }.Uri.ToString();
    }
}

/// <summary>Skipped where there is no server, which CI counts as a failure.</summary>
internal sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = Postgres.Server is null ? "Needs PostgreSQL: run scripts/test." : null;
}
