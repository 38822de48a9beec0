using System.Data.Common;
using Npgsql;

namespace Uncross.Journal;

/// <summary>A journal in a PostgreSQL database, which the nodes of a cluster can share.</summary>
internal sealed class PostgresJournal : JournalDatabase
{
    /// <summary>Advisory locks are named by number, within one database. Ours count up from this.</summary>
    public const long FirstLock = 0x556E_6372_6F73_7301;

    private const long WriterLock = FirstLock;
    private const long SchemaLock = FirstLock + 1;

    // Five nodes fit in the server's default of 100.
    private const int MaxConnections = 14;
    private const int SnapshotConnections = 3;

    private readonly NpgsqlConnectionStringBuilder _settings;
    private readonly Lock _locking = new();
    private NpgsqlConnection? _lock;
    private bool _isShared;
    private bool _isDisposed;

    public PostgresJournal(string url)
    {
        _settings = PostgresUrl.Read(url);
        _settings.MaxPoolSize = MaxConnections;
        _settings.MaxAutoPrepare = 20;
        Name = PostgresUrl.WithoutPassword(_settings);
    }

    public override string Name { get; }

    public override string ConnectionString => _settings.ConnectionString;

    /// <summary>Snapshots have a pool of their own. Akka saves any number at once, and a commit must not queue behind them.</summary>
    public string SnapshotConnectionString =>
        new NpgsqlConnectionStringBuilder(ConnectionString) { MaxPoolSize = SnapshotConnections, Timeout = 60 }.ConnectionString;

    public override DbConnection Connect()
    {
        var connection = new NpgsqlConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    /// <summary>For a lock, which must end when its connection is closed, or soon after this machine has gone.</summary>
    public NpgsqlConnection OpenSession()
    {
        var session = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false }.ConnectionString);
        try
        {
            session.Open();
            session.Execute("SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3");
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    // A restart of the server ends the session, and its lock with it.
    public override void KeepLock()
    {
        lock (_locking)
        {
            try
            {
                (_isDisposed ? null : _lock ?? TakeLock())?.Execute("SELECT 1");
            }
            catch (Exception error) when (IsFailure(error))
            {
                _lock?.Dispose();
                _lock = null;
                throw Explain(error);
            }
        }
    }

    public override void Dispose()
    {
        lock (_locking)
        {
            _isDisposed = true;
            _lock?.Dispose();
        }

        foreach (var pool in new[] { ConnectionString, SnapshotConnectionString })
        {
            using var pooled = new NpgsqlConnection(pool);
            NpgsqlConnection.ClearPool(pooled);
        }
    }

    protected override void Prepare(JournalAccess access)
    {
        if (access == JournalAccess.Read)
        {
            using var connection = Connect();
            CheckFormat(connection, TablesIn(connection));
            return;
        }

        _isShared = access == JournalAccess.WriteShared;
        var session = TakeLock();
        CreateOrCheck(session);
        if (session.Scalar("SHOW synchronous_commit") is "off")
        {
            _settings.Options += " -c synchronous_commit=on";
        }
    }

    protected override JournalException Explain(Exception error) => error switch
    {
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } => InUse(),
        PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
            new JournalRefusedException($"{Name} does not exist. Make the database first, with createdb.", error),
        PostgresException { IsTransient: false } refusal =>
            new JournalRefusedException($"{Name} cannot be used: {refusal.MessageText}.", error),
        _ => new JournalException($"{Name} cannot be reached: {error.GetBaseException().Message}", error),
    };

    // Other tables may share the database.
    private static List<string> TablesIn(DbConnection connection) =>
        connection.Rows("SELECT tablename::text FROM pg_tables WHERE schemaname = current_schema()", row => row.GetString(0))
            .FindAll(IsOurName);

    private NpgsqlConnection TakeLock()
    {
        _lock = OpenSession();

        // The server takes a moment to notice that the last holder was killed.
        var take = _isShared ? "pg_advisory_lock_shared" : "pg_advisory_lock";
        _lock.Execute($"BEGIN; SET LOCAL lock_timeout = '2s'; SELECT {take}({WriterLock}); COMMIT");
        return _lock;
    }

    // Nodes that start together would race to create the tables.
    private void CreateOrCheck(NpgsqlConnection connection)
    {
        using var transaction = connection.BeginTransaction();
        connection.Execute($"SELECT pg_advisory_xact_lock({SchemaLock})");
        if (TablesIn(connection) is { Count: > 0 } tables)
        {
            CheckFormat(connection, tables);
        }
        else
        {
            connection.Execute(Schema("BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "BYTEA"));

            // Compressing a record costs more time than writing it.
            connection.Execute(
                "ALTER TABLE journal ALTER message SET STORAGE EXTERNAL; ALTER TABLE snapshot ALTER snapshot SET STORAGE EXTERNAL");
        }

        transaction.Commit();
    }
}
