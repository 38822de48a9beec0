using System.Data.Common;
using Npgsql;

namespace Uncross.Journal;

/// <summary>A journal in a PostgreSQL database, which the nodes of a cluster can share.</summary>
public sealed class PostgresJournal : JournalDatabase
{
    /// <summary>Advisory locks are named by number, within one database. Ours count up from this.</summary>
    internal const long FirstLock = 0x556E_6372_6F73_7301;

    private const long SchemaLock = FirstLock + 1;

    // Compressing a record costs more time than writing it.
    private const string NoCompression = """
        ALTER TABLE journal ALTER message SET STORAGE EXTERNAL;
        ALTER TABLE snapshot ALTER snapshot SET STORAGE EXTERNAL;
        """;

    // A record ends in its own hash, and has the hash of the one before within its first bytes. So a standby that was
    // behind when it was promoted cannot be given a record, or a snapshot, that follows from one which it lacks.
    private const string ChainTriggers = """
        CREATE FUNCTION uncross_require_link() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
        DECLARE
          linked BIGINT;
          opening BYTEA;
        BEGIN
          IF TG_TABLE_NAME = 'journal' THEN
            linked := NEW.sequence_number - 1;
            opening := substr(NEW.message, 1, 256);
          ELSE
            linked := NEW.sequence_number;
            opening := substr(NEW.snapshot, 1, 256);
          END IF;
          IF linked > 0 AND NOT EXISTS (
            SELECT FROM journal WHERE persistence_id = NEW.persistence_id AND sequence_number = linked
              AND position(substr(message, length(message) - 31) IN opening) > 0)
          THEN
            RAISE integrity_constraint_violation USING MESSAGE = format(
              'record %s of %s is missing, or is not the one that this write follows', linked, NEW.persistence_id);
          END IF;
          RETURN NEW;
        END $$;
        CREATE TRIGGER require_link BEFORE INSERT ON journal FOR EACH ROW EXECUTE FUNCTION uncross_require_link();
        CREATE TRIGGER require_link BEFORE INSERT ON snapshot FOR EACH ROW EXECUTE FUNCTION uncross_require_link();
        """;

    // The log is replicated in order, so once a commit of our own is on the standby, so is all that we read before it.
    private const string ReplicatedCommit = """
        SELECT CASE
          WHEN current_setting('transaction_read_only') = 'on' THEN false
          WHEN current_setting('synchronous_standby_names') = '' THEN true
          ELSE pg_logical_emit_message(true, 'uncross', '') IS NOT NULL END
        """;

    // A node that froze or was cut off in mid-commit would keep its successor waiting on the unique index for ever.
    private const string EndStalledWriters = """
        SELECT pg_terminate_backend(stalled.pid) FROM pg_stat_activity AS waiting, pg_stat_activity AS stalled
        WHERE waiting.wait_event = 'transactionid' AND stalled.pid = ANY (pg_blocking_pids(waiting.pid))
          AND stalled.datname = current_database() AND stalled.usename = current_user
          AND stalled.application_name = current_setting('application_name')
          AND stalled.wait_event = 'ClientRead' AND stalled.state_change < now() - interval '1s'
        """;

    private readonly Lock _locking = new();
    private readonly JournalAccess _access;
    private readonly WriterLock _lock;
    private bool _isDisposed;

    internal PostgresJournal(string location, JournalAccess access)
    {
        var url = PostgresUrl.Parse(location);
        Name = url.WithoutPassword;
        Servers = new PostgresServers(url, access);
        _access = access;
        _lock = new WriterLock(Servers, isShared: access == JournalAccess.WriteShared);
    }

    public override string Name { get; }

    public PostgresServers Servers { get; }

    /// <summary>Npgsql's connection string for the first host of a <c>postgres://</c> URL.</summary>
    /// <exception cref="JournalRefusedException">The URL is malformed.</exception>
    public static string ConnectionStringOf(string url) => PostgresUrl.Read(url).ConnectionString;

    public override DbConnection Connect()
    {
        var connection = Servers.NewConnection();
        connection.Open();
        return connection;
    }

    /// <summary>An open connection from the pool that is kept for members' sessions.</summary>
    public DbConnection ConnectForMembers()
    {
        var connection = Servers.NewMemberConnection();
        connection.Open();
        return connection;
    }

    public override DateTimeOffset? Probe()
    {
        KeepLock();
        try
        {
            using var connection = Connect();
            AwaitStandby(connection);
            return TimeOn(connection);
        }
        catch (Exception error) when (IsFailure(error))
        {
            // This may be a primary that has been replaced, so the next probe looks at every server.
            lock (_locking)
            {
                _lock.Dispose();
            }

            throw Explain(error);
        }
    }

    /// <summary>Finds the primary and takes the writer's lock again, if the session that held it has ended.</summary>
    /// <exception cref="JournalException">The database does not answer, or another writer has the lock now.</exception>
    internal void KeepLock()
    {
        lock (_locking)
        {
            try
            {
                if (_isDisposed)
                {
                    throw new JournalException($"{Name} has been closed.");
                }

                if (!_lock.IsHeld)
                {
                    Servers.Choose();
                }

                _lock.Acquire().Execute(EndStalledWriters);
            }
            catch (Exception error) when (IsFailure(error))
            {
                _lock.Dispose();
                Servers.Clear();
                throw IsLockedOut(error) ? new WriterReplacedException(Name) : Explain(error);
            }
        }
    }

    public override DateTimeOffset? Time()
    {
        try
        {
            using var connection = Connect();
            return TimeOn(connection);
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw Explain(error);
        }
    }

    internal override void AwaitStandby(DbConnection connection)
    {
        if (_access == JournalAccess.Read)
        {
            return;
        }

        try
        {
            if (connection.Rows(ReplicatedCommit, row => row.GetBoolean(0)) is not [true])
            {
                throw new IOException("The server is read-only");
            }
        }
        catch (NpgsqlException error) when (error.InnerException is TimeoutException)
        {
            throw new IOException("No commit is confirmed. The synchronous standby may be away");
        }
    }

    public override void Dispose()
    {
        lock (_locking)
        {
            _isDisposed = true;
            _lock.Dispose();
        }

        Servers.Clear();
    }

    protected override void Prepare(JournalAccess access)
    {
        Servers.Choose();
        using (var connection = Connect())
        {
            if (access == JournalAccess.Read)
            {
                CheckFormat(connection, TablesIn(connection));
                return;
            }

            // Nodes that start together would race to create the tables, or to upgrade them.
            using var transaction = connection.BeginTransaction();
            connection.Execute($"SELECT pg_advisory_xact_lock({SchemaLock})");
            CreateOrCheck(connection);
            transaction.Commit();
        }

        _lock.Acquire();
    }

    protected override void Migrate()
    {
        using var connection = Connect();
        using var transaction = connection.BeginTransaction();
        AddFormatTwo(connection);
        transaction.Commit();
    }

    protected override JournalException Explain(Exception error) => error switch
    {
        _ when IsLockedOut(error) => InUse(),
        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
            new JournalRefusedException($"{Name} does not exist. Make the database first, with createdb.", error),
        PostgresException { IsTransient: false } refusal =>
            new JournalRefusedException($"{Name} cannot be used: {refusal.MessageText}.", error),
        _ => new JournalException($"{Name} cannot be reached: {error.GetBaseException().Message}", error),
    };

    private static void AddFormatTwo(DbConnection connection)
    {
        connection.Execute(FormatTwoAdditions("BYTEA") + ChainTriggers + MemberIndex.PostgresSchema);
        MemberIndex.AddStoredRecords(connection);
    }

    private static bool IsLockedOut(Exception error) =>
        error is PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable };

    private static DateTimeOffset TimeOn(DbConnection connection) =>
        (DateTime)connection.Scalar("SELECT clock_timestamp()")!;

    // Other tables may share the database.
    private static List<string> TablesIn(DbConnection connection) =>
        connection.Rows(
            "SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()", row => row.GetString(0))
            .FindAll(IsOurName);

    private void CreateOrCheck(DbConnection connection)
    {
        if (TablesIn(connection) is { Count: > 0 } tables)
        {
            CheckFormat(connection, tables);
            if (StoredFormat == Format || _access != JournalAccess.WriteShared)
            {
                return;
            }

            // A cluster upgrades before it shares the lock, since only a free lock shows that no older node still runs.
            if (connection.Scalar($"SELECT pg_try_advisory_xact_lock({WriterLock.Key})") is not true)
            {
                throw new JournalRefusedException(
                    $"{Name} is in journal format {StoredFormat}, and an older release is still writing to it. "
                    + "Stop every older node before you start this release.");
            }
        }
        else
        {
            connection.Execute(
                FormatOneSchema("BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "BYTEA") + NoCompression);
        }

        AddFormatTwo(connection);
        StoredFormat = Format;
    }
}
