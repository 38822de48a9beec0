using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;

namespace Uncross.Journal;

internal enum JournalAccess : byte
{
    Read,

    /// <summary>As the only writer.</summary>
    WriteAlone,

    /// <summary>As the only writer, of large records. A new journal is laid out for those.</summary>
    WriteInBulk,

    /// <summary>As one node of a cluster.</summary>
    WriteShared,
}

/// <summary>An open journal: checked to be ours, and for a writer created if need be and locked until it is disposed.</summary>
internal abstract class JournalDatabase : IDisposable
{
    public const int Format = 1;

    private static readonly string[] Tables = ["uncross", "journal", "snapshot"];

    /// <summary>The path or URL, without any password.</summary>
    public abstract string Name { get; }

    public abstract string ConnectionString { get; }

    /// <param name="location">An SQLite file or a <c>postgres://</c> URL.</param>
    /// <exception cref="JournalException">It cannot be opened. Nothing was changed.</exception>
    public static JournalDatabase Open(string location, JournalAccess access)
    {
        JournalDatabase database = PostgresUrl.Matches(location) ? new PostgresJournal(location) : new SqliteJournal(location, access);
        try
        {
            database.Prepare(access);
            return database;
        }
        catch (Exception error)
        {
            database.Dispose();
            if (IsFailure(error))
            {
                throw database.Explain(error);
            }

            throw;
        }
    }

    /// <summary>Whether the database could not be used. Npgsql does not wrap a time-out, or a fault in a certificate's file.</summary>
    public static bool IsFailure(Exception error) =>
        error is DbException or IOException or UnauthorizedAccessException or TimeoutException or CryptographicException;

    /// <summary>An open connection from the pool.</summary>
    public abstract DbConnection Connect();

    /// <summary>Takes the writer's lock again if it has been lost.</summary>
    /// <exception cref="JournalException">The database does not answer, or another writer has the lock now.</exception>
    public virtual void KeepLock()
    {
    }

    public abstract void Dispose();

    protected abstract void Prepare(JournalAccess access);

    protected abstract JournalException Explain(Exception error);

    /// <summary>The tables of Akka.Persistence.Sql's default mapping, and one of ours that names the format.</summary>
    protected static string Schema(string rowId, string blob) => $"""
        CREATE TABLE journal (
          ordering {rowId},
          persistence_id TEXT NOT NULL,
          sequence_number BIGINT NOT NULL,
          created BIGINT NOT NULL,
          deleted BOOLEAN NOT NULL,
          identifier INTEGER,
          manifest TEXT,
          tags TEXT,
          message {blob} NOT NULL);
        CREATE UNIQUE INDEX journal_stream ON journal (persistence_id, sequence_number);
        CREATE TABLE snapshot (
          persistence_id TEXT NOT NULL,
          sequence_number BIGINT NOT NULL,
          created BIGINT NOT NULL,
          serializer_id INTEGER,
          manifest TEXT,
          snapshot {blob},
          PRIMARY KEY (persistence_id, sequence_number));
        CREATE TABLE uncross (format INTEGER NOT NULL);
        INSERT INTO uncross VALUES ({Format});
        """;

    protected static bool IsOurName(string table) => Tables.Contains(table);

    /// <param name="tables">The tables found. There may be none only for a writer, which then creates them.</param>
    protected void CheckFormat(DbConnection connection, IReadOnlyCollection<string> tables)
    {
        if (!tables.Contains("uncross"))
        {
            throw NotAJournal(tables.Count == 0 ? "it is empty" : "it holds another program's tables");
        }

        var format = Convert.ToInt64(connection.Scalar("SELECT coalesce(max(format), 0) FROM uncross"), CultureInfo.InvariantCulture);
        if (format > Format)
        {
            throw new JournalRefusedException(
                $"{Name} is in journal format {format}, and this release reads up to format {Format}. Use a newer Uncross.");
        }

        if (format < 1 || Tables.Except(tables).Any())
        {
            throw NotAJournal("part of it is missing");
        }
    }

    protected JournalRefusedException NotAJournal(string why) => new($"{Name} is not an Uncross journal: {why}.");

    protected JournalRefusedException InUse() => new($"{Name} is locked: another run or node is writing to it.");
}
