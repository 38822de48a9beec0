using Microsoft.Data.Sqlite;

namespace Uncross.Journal;

/// <summary>A connection to SQLite that keeps the statements which it has prepared.</summary>
internal sealed class PreparingConnection : SqliteConnection
{
    private readonly Dictionary<string, PreparedStatement> _statements = [];

    private PreparingConnection(string connectionString)
        : base(connectionString)
    {
    }

    /// <param name="settings">The SQL to run first.</param>
    public static PreparingConnection Open(string connectionString, string settings)
    {
        var unpooled = new SqliteConnectionStringBuilder(connectionString) { Pooling = false };
        var connection = new PreparingConnection(unpooled.ConnectionString);
        try
        {
            connection.Open();
            connection.Execute(settings);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    public PreparedStatement Prepared(string sql)
    {
        if (!_statements.TryGetValue(sql, out var statement))
        {
            statement = new PreparedStatement(Handle!, sql);
            _statements.Add(sql, statement);
        }

        return statement;
    }

    protected override void Dispose(bool disposing)
    {
        foreach (var statement in _statements.Values)
        {
            statement.Dispose();
        }

        _statements.Clear();
        base.Dispose(disposing);
    }
}
