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

    // The pages that every commit touches stay in memory (8 MB), and are copied out of the log less often.
    private const string WriterSettings =
        $"{ConnectionSettings}; PRAGMA cache_size = -8192; PRAGMA wal_autocheckpoint = 4000";

    // Each page costs several system calls, so bulk writes want large pages. Even the smallest commit writes two whole
    // pages, so a node wants small ones.
    private const int SmallPage = 4096;
    private const int LargePage = 16384;

    private static readonly string InsertRecord = $"""
        INSERT INTO journal (persistence_id, sequence_number, created, deleted, identifier, manifest, tags, message)
        VALUES (?, ?, ?, 0, {RecordSerializer.Id}, '{RecordSerializer.RecordManifest}', ?, ?)
        """;

    private readonly SqliteWriter _writer;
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
        _writer = new SqliteWriter(OpenForWriter, Turns);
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

    /// <param name="statement">It may be several, which are stored together or not at all. It may be run twice.</param>
    public override T Write<T>(Func<DbConnection, T> statement)
    {
        T result = default!;
        var written = _writer.RunAsync(connection => result = statement(connection));

        // A task's own wait would spin first, and take a core from the writer.
        using var done = new ManualResetEventSlim(initialState: false, spinCount: 0);
        written.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(done.Set);
        done.Wait();
        written.GetAwaiter().GetResult();
        return result;
    }

    /// <summary>
    /// Stores records in the rows that Akka.Persistence.Sql would write. What awaits this goes on in the writer's
    /// thread, and so must not wait.
    /// </summary>
    public Task AppendAsync(List<JournalRecord> records) => _writer.RunAsync(connection =>
    {
        foreach (var record in records)
        {
            connection.Prepared(InsertRecord)
                .With(record.Entry.Stream)
                .With(record.Number)
                .With(DateTime.UtcNow.Ticks)
                .With(record.Entry.Commit?.Members.Count > 0 ? $";{string.Join(';', record.MemberTags)};" : "")
                .WithBytes(record.Bytes)
                .Run();
        }
    });

    /// <summary>The number of a stream's last record, once every write that has begun is over.</summary>
    public async Task<long> SettledLengthAsync(string stream)
    {
        var length = 0L;
        await _writer.RunAsync(
            connection => length = connection.Prepared(JournalReader.LengthOfOne).With(stream).Run());

        // The caller goes on to replay the stream, which must not hold up the writer.
        await Task.Yield();
        return length;
    }

    public override DateTimeOffset? Probe()
    {
        new JournalReader(this).Length(Streams.Clock);
        return null;
    }

    public override void Dispose()
    {
        _writer.Dispose();
        using var pooled = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(pooled);
        if (_hasWriteAheadLog)
        {
            _hasWriteAheadLog = false;
            MergeWriteAheadLog();
        }

        _lock?.Dispose();
    }

    internal PreparingConnection OpenForWriter() => OpenUnpooled(timeoutSeconds: 30, WriterSettings);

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

    private PreparingConnection OpenUnpooled(int timeoutSeconds, string pragmas = Durability)
    {
        var settings = new SqliteConnectionStringBuilder(ConnectionString)
        {
            Pooling = false,
            DefaultTimeout = timeoutSeconds,
        };
        var connection = new PreparingConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            connection.Execute(pragmas);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
