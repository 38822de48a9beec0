using System.Data.Common;

namespace Uncross.Journal;

/// <summary>
/// Tables that a port keeps in the journal's database, where every node can reach them. They are no part of the audited
/// record, and use none of the journal's own connections. Every failure is a <see cref="JournalException"/>.
/// </summary>
/// <param name="subject">What the tables hold, as the start of a sentence.</param>
public sealed class SideTables(JournalDatabase database, string subject)
{
    // Indexing what an older release left takes longer than an ordinary command may.
    private const int SchemaSeconds = 600;
    private const long SchemaLock = 0x556E_6372_6F73_7346;

    public void Create(string schema) => InTransaction(connection =>
    {
        using var command = connection.CreateCommand();
        command.CommandText = database.IsShared ? $"SELECT pg_advisory_xact_lock({SchemaLock}); {schema}" : schema;
        command.CommandTimeout = SchemaSeconds;
        return command.ExecuteNonQuery();
    });

    public List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object[] values) => Explained(() =>
    {
        using var connection = Connect();
        return connection.Rows(sql, read, values);
    });

    /// <summary>Runs one statement that writes.</summary>
    /// <returns>The first value that it gives, if any.</returns>
    public object? Execute(string sql, params object[] values) => Write(connection => connection.Scalar(sql, values));

    /// <param name="work">On SQLite it may be run twice.</param>
    public T InTransaction<T>(Func<DbConnection, T> work) =>
        Write(database.IsShared ? connection => InOwnTransaction(connection, work) : work);

    private static T InOwnTransaction<T>(DbConnection connection, Func<DbConnection, T> work)
    {
        using var transaction = connection.BeginTransaction();

        // A node that freezes here must not keep a row locked against its successor.
        connection.Execute("SET LOCAL idle_in_transaction_session_timeout = '3s'");
        var result = work(connection);
        transaction.Commit();
        return result;
    }

    private DbConnection Connect() =>
        database is PostgresJournal postgres ? postgres.ConnectForMembers() : database.Connect();

    private T Write<T>(Func<DbConnection, T> work) => Explained(() =>
    {
        if (!database.IsShared)
        {
            return database.Write(work);
        }

        using var connection = Connect();
        return work(connection);
    });

    private T Explained<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (JournalDatabase.IsFailure(error))
        {
            var cause = error.GetBaseException().Message;
            throw new JournalException($"{subject} in {database.Name} cannot be reached: {cause}", error);
        }
    }
}
