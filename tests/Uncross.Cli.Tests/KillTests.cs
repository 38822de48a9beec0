namespace Uncross.Cli.Tests;

[Trait(LongTrial.Trait, LongTrial.Name)]
public sealed class KillTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public Task A_run_killed_again_and_again_on_SQLite_gives_the_events_of_one_that_was_not() =>
        KillAsync(_scratch.NewSqlite(), _scratch.NewSqlite());

    [PostgresFact]
    public Task A_run_killed_again_and_again_on_PostgreSQL_gives_the_events_of_one_that_was_not() =>
        KillAsync(_scratch.NewSqlite(), Postgres.NewDatabase());

    public void Dispose() => _scratch.Dispose();

    private static long RecordsIn(string db)
    {
        try
        {
            using var database = JournalDatabase.Open(db, JournalAccess.Read);
            return new JournalReader(database).Lengths().Sum(stream => stream.Length);
        }
        catch (JournalException)
        {
            return -1;
        }
    }

    private async Task KillAsync(string calm, string db)
    {
        var file = _scratch.Write("days.jsonl", RandomDay.Text(RandomDay.Lines(seed: 11, commands: 12_000, days: 5)));
        var expected = await _scratch.UncrossAsync("run", file, "--db", calm, "--events", "-");
        var (total, cutShort) = (RecordsIn(calm), 0);

        // As soon as there is a journal, early, and about halfway.
        foreach (var records in new[] { 0, 4, total / 2 })
        {
            using (var run = new Running(_scratch.Folder, "run", file, "--db", db))
            {
                await Wait.UntilAsync($"{records} records", () => run.HasExited || RecordsIn(db) >= records);
            }

            using var database = JournalDatabase.Open(db, JournalAccess.Read);
            cutShort += Cluster.ClockState.Read(new JournalReader(database)).File is { Finished: true } ? 0 : 1;
        }

        Assert.NotEqual(0, cutShort);
        Assert.Equal(expected, await _scratch.UncrossAsync("run", file, "--db", db, "--events", "-"));
        await _scratch.UncrossAsync("audit", "--db", db);
    }
}
