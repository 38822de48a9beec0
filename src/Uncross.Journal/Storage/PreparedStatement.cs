using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Uncross.Journal;

/// <summary>
/// An SQLite statement that runs for many rows. The driver's own commands cost more for each row than storing it does.
/// Give it a value for each <c>?</c> in turn, and then run it.
/// </summary>
public sealed class PreparedStatement : IDisposable
{
    private readonly sqlite3 _database;
    private readonly sqlite3_stmt _statement;
    private int _values;

    internal PreparedStatement(sqlite3 database, string sql)
    {
        _database = database;
        SqliteException.ThrowExceptionForRC(raw.sqlite3_prepare_v2(database, sql, out _statement), database);
    }

    public PreparedStatement With(long value) => Bound(raw.sqlite3_bind_int64(_statement, _values + 1, value));

    public PreparedStatement With(string text) => Bound(raw.sqlite3_bind_text(_statement, _values + 1, text));

    public PreparedStatement WithUtf8(ReadOnlySpan<byte> text) =>
        Bound(raw.sqlite3_bind_text(_statement, _values + 1, text));

    public PreparedStatement WithBytes(ReadOnlySpan<byte> bytes) =>
        Bound(raw.sqlite3_bind_blob(_statement, _values + 1, bytes));

    /// <returns>The first value that it gives, or 0 if it gives none.</returns>
    public long Run()
    {
        _values = 0;
        var result = raw.sqlite3_step(_statement);
        SqliteException.ThrowExceptionForRC(result, _database);
        var value = result == raw.SQLITE_ROW ? raw.sqlite3_column_int64(_statement, 0) : 0;
        raw.sqlite3_reset(_statement);
        return value;
    }

    public void Dispose() => _statement.Dispose();

    private PreparedStatement Bound(int result)
    {
        SqliteException.ThrowExceptionForRC(result, _database);
        _values++;
        return this;
    }
}
