using System.Data.Common;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Uncross.Journal;

/// <summary>A journal in one SQLite file, with a write-ahead log beside it only while a writer has it open.</summary>
public sealed class SqliteJournal : JournalDatabase
{
    /// <summary>
    /// Makes each commit wait for the disk. On macOS a plain fsync leaves the data in the drive's cache.
    /// </summary>
    private const string Durability = "PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";

    /// <summary>What a writer sets first. SQLite's own wait for a lock wakes sooner than the driver's does.</summary>
    public const string ConnectionSettings = $"{Durability}; PRAGMA busy_timeout = 30000";

    // Each page costs several system calls, so bulk writes want large pages. Even the smallest commit writes two whole
    // pages, so a node wants small ones.
    private const int SmallPage = 4096;
    private const int LargePage = 16384;

    private readonly string _path;
    private readonly SqliteConnectionStringBuilder _settings;
    private FileStream? _lock;
    private bool _hasWriteAheadLog;

    internal SqliteJournal(string location, JournalAccess access)
    {
        if (string.IsNullOrWhiteSpace(location) || location.Contains("://", StringComparison.Ordinal)
            || location == ":memory:")
        {
            throw new JournalRefusedException("A journal is an SQLite file's path or a postgres:// URL.");
        }

        Name = location;
        var file = new FileInfo(location);
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        _path = (target ?? file).FullName;
        _settings = new()
        {
            DataSource = _path,
            Mode = access == JournalAccess.Read ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
        };
    }

    public override string Name { get; }

    public WriteTurns Turns { get; } = new(patience: TimeSpan.FromSeconds(5));

    public string ConnectionString => _settings.ConnectionString;

    public override DbConnection Connect()
    {
        var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        return connection;
    }

    public override DbConnection ConnectToWrite()
    {
        var connection = Connect();
        connection.Execute(ConnectionSettings);
        Turns.Take(connection);
        return connection;
    }

    public override DateTimeOffset? Probe()
    {
        new JournalReader(this).Length(Streams.Clock);
        return null;
    }

    public override void Dispose()
    {
        using var pooled = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(pooled);
        if (_hasWriteAheadLog)
        {
            _hasWriteAheadLog = false;
            MergeWriteAheadLog();
        }

        _lock?.Dispose();
    }

    protected override void Prepare(JournalAccess access)
    {
        if (Directory.Exists(_path))
        {
            throw NotAJournal("it is a folder");
        }

        switch (access)
        {
            case JournalAccess.Read:
                PrepareToRead();
                break;
            case JournalAccess.WriteAlone or JournalAccess.WriteInBulk:
                PrepareToWrite(access == JournalAccess.WriteInBulk ? LargePage : SmallPage);
                break;
            default:
                throw new JournalRefusedException(
                    $"{Name} is an SQLite file, which serves one node. A cluster needs a postgres:// URL.");
        }
    }

    protected override void Migrate()
    {
        using var connection = OpenUnpooled(timeoutSeconds: 3);
        connection.Execute($"BEGIN IMMEDIATE; {FormatTwoAdditions("BLOB")} {MemberIndex.SqliteSchema}");
        MemberIndex.AddStoredRecords(connection);
        connection.Execute("COMMIT");
    }

    protected override JournalException Explain(Exception error) => error switch
    {
        SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB } => NotAJournal("it is no SQLite database"),
        SqliteException { SqliteErrorCode: raw.SQLITE_BUSY or raw.SQLITE_LOCKED } => InUse(),
        SqliteException { SqliteErrorCode: raw.SQLITE_READONLY } or UnauthorizedAccessException =>
            new JournalRefusedException($"{Name} cannot be written: it or its folder is read-only.", error),
        DirectoryNotFoundException =>
            new JournalRefusedException($"{Name} cannot be written: its folder does not exist.", error),
        _ => new JournalException($"{Name} cannot be opened: {error.Message}", error),
    };

    private static List<string> TablesIn(DbConnection connection) =>
        connection.Rows("SELECT name FROM sqlite_master WHERE type = 'table'", row => row.GetString(0));

    private void PrepareToRead()
    {
        if (!File.Exists(_path))
        {
            throw new JournalRefusedException($"There is no journal at {Name}.");
        }

        try
        {
            Check();
        }
        catch (SqliteException error) when (error.SqliteErrorCode is raw.SQLITE_CANTOPEN or raw.SQLITE_READONLY
            && !File.Exists(_path + "-wal"))
        {
            // The file is marked as having a log, but there is none and SQLite cannot make one in this folder.
            // So it is a copy to which nobody is writing.
            _settings.DataSource = $"file:{Uri.EscapeDataString(_path)}?immutable=1";
            Check();
        }

        void Check()
        {
            using var connection = Connect();
            CheckFormat(connection, TablesIn(connection));
        }
    }

    private void PrepareToWrite(int pageBytes)
    {
        Lock();

        // SQLite takes a file of one byte for an empty database, and would overwrite it.
        if (new FileInfo(_path) is { Exists: true, Length: > 0 and < 512 })
        {
            throw NotAJournal("it is no SQLite database");
        }

        using var connection = OpenUnpooled(timeoutSeconds: 3);
        if (TablesIn(connection) is { Count: > 0 } tables)
        {
            CheckFormat(connection, tables);
        }
        else
        {
            var schema = FormatOneSchema("INTEGER PRIMARY KEY", "BLOB") + FormatTwoAdditions("BLOB")
                + MemberIndex.SqliteSchema;
            connection.Execute($"PRAGMA page_size = {pageBytes}; BEGIN IMMEDIATE; {schema} COMMIT");
            StoredFormat = Format;
        }

        connection.Execute("PRAGMA journal_mode = WAL; BEGIN IMMEDIATE; COMMIT");
        _hasWriteAheadLog = true;
    }

    // The lock is a file of its own, because closing any other handle on the database would drop SQLite's locks.
    // The system frees it if this process is killed.
    private void Lock()
    {
        var path = _path + "-lock";
        try
        {
            _lock = new FileStream(
                path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw InUse();
        }
    }

    // Leaves one plain file, which can be copied alone and read from a read-only folder.
    private void MergeWriteAheadLog()
    {
        try
        {
            using var connection = OpenUnpooled(timeoutSeconds: 1);
            connection.Execute("PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException)
        {
            // A reader still has it open, or the disk is full. The log stays, and is part of the journal.
        }
    }

    private SqliteConnection OpenUnpooled(int timeoutSeconds)
    {
        var settings = new SqliteConnectionStringBuilder(ConnectionString)
        {
            Pooling = false,
            DefaultTimeout = timeoutSeconds,
        };
        var connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            connection.Execute(Durability);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
