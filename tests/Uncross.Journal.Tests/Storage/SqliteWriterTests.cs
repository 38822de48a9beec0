using System.Data.Common;

namespace Uncross.Journal.Tests;

public sealed class SqliteWriterTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly SqliteJournal _database;
    private readonly SqliteWriter _writer;

    public SqliteWriterTests()
    {
        _database = (SqliteJournal)JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        _writer = new SqliteWriter(_database.OpenForWriter, _database.Turns);
        _database.Write(connection => connection.Scalar("CREATE TABLE numbers (number INTEGER PRIMARY KEY)"));
    }

    [Fact]
    public async Task Work_that_fails_stores_nothing_and_spoils_none_of_the_work_beside_it()
    {
        using var started = new ManualResetEventSlim();
        using var gate = new ManualResetEventSlim();
        var first = _writer.RunAsync(_ =>
        {
            started.Set();
            gate.Wait();
        });
        started.Wait();
        var before = InsertAsync(1);
        var faulty = InsertAsync(2, 1);
        var after = InsertAsync(3);

        gate.Set();

        await OffTheWriter(Task.WhenAll(first, before, after));
        await Assert.ThrowsAnyAsync<DbException>(() => OffTheWriter(faulty));
        Assert.Equal([1, 3], Stored());
    }

    [Fact]
    public async Task Closing_finishes_the_work_that_waits_and_refuses_more()
    {
        var waiting = Enumerable.Range(0, 100).Select(number => InsertAsync(number)).ToList();

        _writer.Dispose();

        Assert.All(waiting, work => Assert.True(work.IsCompletedSuccessfully));
        Assert.Equal(100, Stored().Count);
        await Assert.ThrowsAsync<IOException>(() => InsertAsync(100));
    }

    public void Dispose()
    {
        _writer.Dispose();
        _database.Dispose();
        _scratch.Dispose();
    }

    private static async Task OffTheWriter(Task work)
    {
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Yield();
        await work;
    }

    private Task InsertAsync(params long[] numbers) => _writer.RunAsync(connection =>
        Array.ForEach(numbers, number => connection.Prepared("INSERT INTO numbers VALUES (?)").With(number).Run()));

    private List<long> Stored()
    {
        using var connection = _database.Connect();
        return connection.Rows("SELECT number FROM numbers", row => row.GetInt64(0));
    }
}
