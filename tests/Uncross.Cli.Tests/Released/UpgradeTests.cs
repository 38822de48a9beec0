using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Uncross.Cli.Tests;

/// <summary>From journal format 1, with the released journal's own rows in either database.</summary>
public sealed class UpgradeTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _file;

    public UpgradeTests() => _file = ReleasedTests.Unpack(_scratch, "format-1.db");

    [Fact]
    public async Task Reading_changes_no_byte_and_an_upgrade_changes_no_digest()
    {
        var before = await File.ReadAllBytesAsync(_file);
        await _scratch.UncrossAsync("book", "FIX", "--at", "12:00", "--db", _file);
        await _scratch.UncrossAsync("export", "--db", _file);
        Assert.Equal(before, await File.ReadAllBytesAsync(_file));

        using (var database = JournalDatabase.Open(_file, JournalAccess.WriteAlone))
        {
            database.Upgrade();
        }

        await AssertWholeAsync(_file, format: 2);
    }

    [Fact]
    public async Task An_upgrade_of_SQLite_that_fails_at_its_last_step_leaves_format_1()
    {
        using (var database = JournalDatabase.Open(_file, JournalAccess.WriteAlone))
        {
            Execute(
                database,
                "CREATE TRIGGER fail BEFORE UPDATE ON uncross BEGIN SELECT RAISE(FAIL, 'the disk is full'); END");
            Assert.Throws<JournalException>(database.Upgrade);
            Execute(database, "DROP TRIGGER fail");
        }

        await AssertWholeAsync(_file, format: 1);
        await (await Sandbox.StartAsync(_file, ("clock", "2017-12-06T10:00:00"))).DisposeAsync();
    }

    [Fact]
    public void An_upgrade_of_SQLite_finds_each_members_records() => AssertIndexed(_file);

    [PostgresFact]
    public void An_upgrade_of_PostgreSQL_finds_each_members_records() => AssertIndexed(CopyToPostgres());

    [PostgresFact]
    public async Task A_node_killed_in_its_upgrade_of_PostgreSQL_leaves_format_1_and_the_next_finishes_it()
    {
        var url = CopyToPostgres();
        using (var blocker = Postgres.Connect(url))
        {
            // The upgrade has made its table by the time that it waits for this row.
            blocker.Execute("BEGIN; SELECT FROM uncross FOR UPDATE");
            using var node = new Running(
                _scratch.Folder, "serve", "--db", url, "--http", "127.0.0.1:0", "--clock", "2017-12-06T10:00:00");
            await Wait.UntilAsync("the upgrade to wait", () =>
                blocker.Scalar(
                    "SELECT pid FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))") is not null);
        }

        await AssertWholeAsync(url, format: 1);
        await Wait.UntilAsync("the killed node's lock to go", () =>
            Record.Exception(() => JournalDatabase.Open(url, JournalAccess.WriteShared).Dispose()) is null);
        await AssertWholeAsync(url, format: 2);
    }

    [PostgresFact]
    public async Task A_cluster_is_not_upgraded_under_an_older_node_and_takeovers_change_no_digest()
    {
        var url = CopyToPostgres();
        using (var older = Postgres.Connect(url))
        {
            older.Execute($"SELECT pg_advisory_lock_shared({WriterLock.Key})");
            var refusal = Assert.Throws<JournalRefusedException>(
                () => JournalDatabase.Open(url, JournalAccess.WriteShared));
            Assert.Contains("Stop every older node", refusal.Message, StringComparison.Ordinal);
        }

        var audits = new List<string>();
        for (var life = 0; life < 2; life++)
        {
            await using (var sandbox = await Sandbox.StartAsync(url, ("clock", "2017-12-06T10:00:00")))
            {
                Assert.True(
                    (await sandbox.Http.SendAsync("/v1/clock", """{"speed":0}""")).Response.IsSuccessStatusCode);
            }

            audits.Add(await _scratch.UncrossAsync("audit", "--db", url));
        }

        Assert.NotEqual(audits[0], audits[1]);
        Assert.Equal(audits[0].Split("digest")[1], audits[1].Split("digest")[1]);
    }

    public void Dispose() => _scratch.Dispose();

    private static void AssertIndexed(string db)
    {
        using var database = JournalDatabase.Open(db, JournalAccess.WriteAlone);
        database.Upgrade();
        var reader = new JournalReader(database);
        var expected = reader.Symbols().SelectMany(symbol => symbol.Records()).Where(IsAboutMember).ToList();

        var journal = reader.OfMember("HOUSE");
        var found = journal.Records(1, journal.Length()).Select(each => each.Record);

        Assert.NotEmpty(expected);
        Assert.Equal(expected.Select(NameOf).Order(), found.Select(NameOf).Order());

        static bool IsAboutMember(JournalRecord record) =>
            PublishedLog.In(record.Commit.Events.Span)
                .Exists(stamped => MemberCollector.IsAbout(stamped.Event, "HOUSE"));

        static string NameOf(JournalRecord record) => $"{record.Entry.Stream} {record.Number}";
    }

    private static void Execute(JournalDatabase database, string sql)
    {
        using var connection = database.Connect();
        connection.Execute(sql);
    }

    private static object[] ValuesOf(DbDataReader row) => [.. Enumerable.Range(0, row.FieldCount).Select(row.GetValue)];

    private async Task AssertWholeAsync(string db, int format)
    {
        await _scratch.UncrossAsync("audit", "--db", db, "--expect", ReleasedTests.Digest);
        using var database = JournalDatabase.Open(db, JournalAccess.Read);
        Assert.Equal(format, database.StoredFormat);
    }

    // The tables as the release made them.
    private string CopyToPostgres()
    {
        var url = Postgres.NewDatabase();
        using var target = Postgres.Connect(url);
        target.Execute(
            """
            BEGIN;
            CREATE TABLE journal (
              ordering BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY, persistence_id TEXT NOT NULL,
              sequence_number BIGINT NOT NULL, created BIGINT NOT NULL, deleted BOOLEAN NOT NULL,
              identifier INTEGER, manifest TEXT, tags TEXT, message BYTEA NOT NULL);
            CREATE UNIQUE INDEX journal_stream ON journal (persistence_id, sequence_number);
            CREATE TABLE snapshot (
              persistence_id TEXT NOT NULL, sequence_number BIGINT NOT NULL, created BIGINT NOT NULL,
              serializer_id INTEGER, manifest TEXT, snapshot BYTEA, PRIMARY KEY (persistence_id, sequence_number));
            CREATE TABLE uncross (format INTEGER NOT NULL);
            INSERT INTO uncross VALUES (1)
            """);
        using var source = new SqliteConnection($"Data Source={_file};Pooling=false");
        source.Open();
        const string Columns = "persistence_id, sequence_number, created, identifier, manifest, message";
        foreach (var row in source.Rows($"SELECT {Columns} FROM journal ORDER BY ordering", ValuesOf))
        {
            target.Execute(
                $"INSERT INTO journal ({Columns}, deleted) VALUES (@p0, @p1, @p2, @p3, @p4, @p5, false)", row);
        }

        foreach (var row in source.Rows("SELECT * FROM snapshot", ValuesOf))
        {
            target.Execute("INSERT INTO snapshot VALUES (@p0, @p1, @p2, @p3, @p4, @p5)", row);
        }

        target.Execute("COMMIT");
        return url;
    }
}
