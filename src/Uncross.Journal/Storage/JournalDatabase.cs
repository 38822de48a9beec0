using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;

namespace Uncross.Journal;

public enum JournalAccess : byte
{
    Read,

    /// <summary>As the only writer.</summary>
    WriteAlone,

    /// <summary>As the only writer, of large records. A new journal is laid out for those.</summary>
    WriteInBulk,

    /// <summary>As one node of a cluster.</summary>
    WriteShared,
}

/// <summary>
/// An open journal, which has been checked to be one of Uncross's. For a writer it is created if it does not exist, and
/// stays locked until it is disposed.
/// </summary>
public abstract class JournalDatabase : IDisposable
{
    public const int Format = 2;

    private static readonly string[] FormatOneTables = ["uncross", "journal", "snapshot"];
    private static readonly string[] Tables = [.. FormatOneTables, "clock_heartbeat", MemberIndex.TableName];

    /// <summary>The path or URL, without any password.</summary>
    public abstract string Name { get; }

    /// <summary>The format that the journal is in. Only <see cref="Upgrade"/> changes it.</summary>
    internal int StoredFormat { get; private protected set; }

    /// <summary>Whether other nodes may use the same database.</summary>
    public bool IsShared => this is PostgresJournal;

    /// <summary>Whether the location is a PostgreSQL URL, and not the path of an SQLite file.</summary>
    public static bool IsPostgresUrl(string location) => PostgresUrl.Matches(location);

    /// <param name="location">An SQLite file or a <c>postgres://</c> URL.</param>
    /// <exception cref="JournalException">It cannot be opened. Nothing was changed.</exception>
    public static JournalDatabase Open(string location, JournalAccess access)
    {
        JournalDatabase database = PostgresUrl.Matches(location)
            ? new PostgresJournal(location, access)
            : new SqliteJournal(location, access);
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

    /// <summary>
    /// Whether the database could not be used. Npgsql does not wrap a time-out, or a fault in a certificate's file.
    /// </summary>
    public static bool IsFailure(Exception error) =>
        error is DbException or IOException or UnauthorizedAccessException or TimeoutException
            or CryptographicException;

    /// <summary>An open connection from the pool.</summary>
    public abstract DbConnection Connect();

    /// <summary>Runs one statement that writes, and returns once that has reached the disk.</summary>
    public virtual T Write<T>(Func<DbConnection, T> statement)
    {
        using var connection = Connect();
        return statement(connection);
    }

    /// <summary>Brings an older journal up to <see cref="Format"/>, in one transaction. No record is changed.</summary>
    /// <exception cref="JournalException">It cannot be written. It is as it was.</exception>
    public void Upgrade()
    {
        try
        {
            if (StoredFormat < Format)
            {
                Migrate();
                StoredFormat = Format;
            }
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Explain(error);
        }
    }

    /// <summary>Shows that this writer can still write, and mends its connections and its lock if it cannot.</summary>
    /// <returns>The database's own time, as <see cref="Time"/> gives it.</returns>
    /// <exception cref="JournalException">It cannot be written now.</exception>
    public abstract DateTimeOffset? Probe();

    /// <summary>Null unless the database has a clock of its own.</summary>
    /// <exception cref="JournalException">It does not answer.</exception>
    public virtual DateTimeOffset? Time() => null;

    /// <summary>
    /// Returns once all that this connection has read would survive the loss of the database's machine.
    /// </summary>
    internal virtual void AwaitStandby(DbConnection connection)
    {
    }

    public abstract void Dispose();

    protected abstract void Prepare(JournalAccess access);

    protected abstract void Migrate();

    protected abstract JournalException Explain(Exception error);

    /// <summary>The tables of Akka.Persistence.Sql's default mapping, and one of ours that names the format.</summary>
    protected static string FormatOneSchema(string rowId, string blob) => $"""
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
        INSERT INTO uncross VALUES (1);
        """;

    /// <summary>What format 2 adds to format 1 in either database.</summary>
    protected static string FormatTwoAdditions(string blob) => $"""
        CREATE TABLE clock_heartbeat (version BIGINT NOT NULL, setting {blob});
        INSERT INTO clock_heartbeat VALUES (0, NULL);
        UPDATE uncross SET format = 2;
        """;

    protected static bool IsOurName(string table) => Tables.Contains(table);

    /// <param name="tables">The tables found. There may be none only for a writer, which then creates them.</param>
    protected void CheckFormat(DbConnection connection, IReadOnlyCollection<string> tables)
    {
        if (!tables.Contains("uncross"))
        {
            throw NotAJournal(tables.Count == 0 ? "it is empty" : "it holds another program's tables");
        }

        var format = Convert.ToInt64(
            connection.Scalar("SELECT coalesce(max(format), 0) FROM uncross"), CultureInfo.InvariantCulture);
        if (format > Format)
        {
            throw new JournalRefusedException(
                $"{Name} is in journal format {format}, and this release reads up to format {Format}. "
                + "Use a newer Uncross.");
        }

        var needed = format == 1 ? FormatOneTables : Tables;
        if (format < 1 || needed.Except(tables).Any())
        {
            throw NotAJournal("part of it is missing");
        }

        StoredFormat = (int)format;
    }

    protected JournalRefusedException NotAJournal(string why) => new($"{Name} is not an Uncross journal: {why}.");

    protected JournalRefusedException InUse() => new($"{Name} is locked: another run or node is writing to it.");
}
