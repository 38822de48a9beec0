using Npgsql;

namespace Uncross.Bench;

/// <summary>A database of a benchmark's own on the user's server, which is dropped afterwards.</summary>
internal sealed class ScratchDatabase : IDisposable
{
    private readonly string _name = $"uncross_bench_{Guid.NewGuid():N}";
    private readonly string _server;

    public ScratchDatabase(string server)
    {
        _server = server;
        Administer($"CREATE DATABASE {_name}");
    }

    public string Url
    {
        get
        {
            var separator = _server.Contains('?', StringComparison.Ordinal) ? '&' : '?';
            return $"{_server}{separator}dbname={_name}";
        }
    }

    public void Dispose() => Administer($"DROP DATABASE {_name} WITH (FORCE)");

    private void Administer(string sql)
    {
        try
        {
            using var connection = new NpgsqlConnection(PostgresJournal.ConnectionStringOf(_server));
            connection.Open();
            connection.Execute(sql);
        }
        catch (NpgsqlException error)
        {
            throw new BenchFailedException($"--postgres: {error.Message}");
        }
    }
}
