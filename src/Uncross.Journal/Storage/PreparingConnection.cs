using Microsoft.Data.Sqlite;

namespace Uncross.Journal;

/// <summary>A connection to SQLite that keeps the statements which it has prepared.</summary>
internal sealed class PreparingConnection(string connectionString) : SqliteConnection(connectionString)
{
    private readonly Dictionary<string, PreparedStatement> _statements = [];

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
