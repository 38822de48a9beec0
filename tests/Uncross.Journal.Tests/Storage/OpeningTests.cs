using Microsoft.Data.Sqlite;
using Npgsql;

namespace Uncross.Journal.Tests;

public sealed class OpeningTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(1)]
    [InlineData(300)]
    [InlineData(20_000)]
    public void A_file_that_is_no_database_is_refused_and_left_alone(int length)
    {
        var path = _scratch.Write("notes.txt", new string('x', length));

        Assert.Contains("not an Uncross journal", Refusal(path, JournalAccess.WriteAlone), StringComparison.Ordinal);
        Assert.Contains("not an Uncross journal", Refusal(path, JournalAccess.Read), StringComparison.Ordinal);
        Assert.Equal(new string('x', length), File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void Another_programs_database_is_refused_and_left_alone()
    {
        var path = _scratch.NewSqlite();
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            connection.Open();
            connection.Execute("CREATE TABLE recipes (name TEXT)");
        }

        var before = File.ReadAllBytes(path);
        Assert.Contains("another program's tables", Refusal(path, JournalAccess.WriteAlone), StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void What_is_not_there_is_named_and_not_made()
    {
        Assert.Contains(
            "There is no journal", Refusal(_scratch.PathOf("none.db"), JournalAccess.Read), StringComparison.Ordinal);
        Assert.Contains(
            "folder does not exist",
            Refusal(_scratch.PathOf("no/such.db"), JournalAccess.WriteAlone),
            StringComparison.Ordinal);
        Assert.Contains("it is a folder", Refusal(_scratch.Folder, JournalAccess.WriteAlone), StringComparison.Ordinal);
        Assert.Contains(
            "postgres://", Refusal("mysql://127.0.0.1/x", JournalAccess.WriteAlone), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void SQLite_has_one_writer_and_refuses_a_newer_format() =>
        HasOneWriterAndRefusesANewerFormat(_scratch.NewSqlite());

    [PostgresFact]
    public void PostgreSQL_has_one_writer_and_refuses_a_newer_format() =>
        HasOneWriterAndRefusesANewerFormat(Postgres.NewDatabase());

    [Fact]
    public void An_SQLite_commit_waits_for_the_disk_on_macOS_too()
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);

        var settings = database.Write(
            writer => (writer.Scalar("PRAGMA synchronous"), writer.Scalar("PRAGMA fullfsync")));

        Assert.Equal((2L, 1L), settings);
    }

    [Fact]
    public void A_closed_journal_is_one_file_that_reading_does_not_change()
    {
        var path = _scratch.NewSqlite();
        using (var database = JournalDatabase.Open(path, JournalAccess.WriteAlone))
        {
            Forger.Write(database);
        }

        var before = File.ReadAllBytes(path);
        using (var database = JournalDatabase.Open(path, JournalAccess.Read))
        {
            Assert.Empty(Audit.Run(new JournalReader(database)).Findings);
            Assert.Throws<SqliteException>(() => database.Execute("DELETE FROM journal"));
        }

        Assert.Equal([path], Directory.GetFiles(_scratch.Folder));
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [PostgresFact]
    public async Task Nodes_that_start_together_share_a_journal_and_keep_a_run_out()
    {
        var url = Postgres.NewDatabase();
        var nodes = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => Task.Run(() => JournalDatabase.Open(url, JournalAccess.WriteShared))));

        Assert.Contains("is locked", Refusal(url, JournalAccess.WriteAlone), StringComparison.Ordinal);
        Array.ForEach(nodes, node => node.Dispose());
    }

    [PostgresFact]
    public async Task A_writer_whose_session_is_ended_takes_its_lock_again()
    {
        var url = Postgres.NewDatabase();
        using var writer = (PostgresJournal)JournalDatabase.Open(url, JournalAccess.WriteAlone);
        const string Holders =
            "pg_locks JOIN pg_database ON oid = database WHERE locktype = 'advisory' AND datname = current_database()";
        writer.Execute($"SELECT pg_terminate_backend(pid) FROM {Holders}");
        await Wait.UntilAsync("the loss to be noticed", () => Record.Exception(writer.KeepLock) is JournalException);

        writer.KeepLock();

        Assert.Contains("is locked", Refusal(url, JournalAccess.WriteAlone), StringComparison.Ordinal);
    }

    [PostgresFact]
    public async Task No_cluster_is_founded_while_a_member_of_one_lives()
    {
        using var journal = (PostgresJournal)JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        using MembershipLock founder = new(journal), member = new(journal), late = new(journal);
        await Wait.UntilAsync("the first to found", founder.TryToBeFirst);
        member.Hold();
        founder.Dispose();

        Assert.False(late.TryToBeFirst());
        member.Dispose();
        await Wait.UntilAsync("the lock to be free", late.TryToBeFirst);
    }

    [PostgresFact]
    public void A_wrong_password_is_named_and_not_repeated()
    {
        var refusal = Refusal(
            new UriBuilder(Postgres.Server!) { UserName = "stranger", Password = "hunter2" }.ToString(),
            JournalAccess.Read);

        Assert.Contains("stranger", refusal, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "postgres://ann:p%40ss:w@127.0.0.1:6000/venue?sslmode=verify-full",
        "127.0.0.1",
        6000,
        "ann",
        "p@ss:w",
        SslMode.VerifyFull)]
    [InlineData(
        "postgresql:///venue?host=/run/postgresql&user=ann", "/run/postgresql", 5432, "ann", null, SslMode.Prefer)]
    [InlineData("postgres://[::1]/venue", "::1", 5432, null, null, SslMode.Prefer)]
    public void A_URL_is_read_as_libpq_reads_it(
        string url, string host, int port, string? user, string? password, SslMode ssl)
    {
        var settings = PostgresUrl.Read(url);

        Assert.Equal(
            (host, port, user, password, "venue", ssl),
            (settings.Host, settings.Port, settings.Username, settings.Password, settings.Database, settings.SslMode));
    }

    public void Dispose() => _scratch.Dispose();

    private static void HasOneWriterAndRefusesANewerFormat(string location)
    {
        using (var first = JournalDatabase.Open(location, JournalAccess.WriteAlone))
        {
            Assert.Contains("is locked", Refusal(location, JournalAccess.WriteAlone), StringComparison.Ordinal);
            JournalDatabase.Open(location, JournalAccess.Read).Dispose();
            first.Execute("UPDATE uncross SET format = 3");
        }

        Assert.Contains("journal format 3", Refusal(location, JournalAccess.WriteAlone), StringComparison.Ordinal);
        Assert.Contains("journal format 3", Refusal(location, JournalAccess.Read), StringComparison.Ordinal);
    }

    private static string Refusal(string location, JournalAccess access) =>
        Assert.Throws<JournalRefusedException>(() => JournalDatabase.Open(location, access)).Message;
}
