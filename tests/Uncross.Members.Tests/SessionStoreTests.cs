using Uncross.Journal;

namespace Uncross.Members.Tests;

public class SessionStoreTests
{
    private const string Member = "FIRM1";

    [PostgresFact]
    public async Task A_session_keeps_its_lease_however_long_it_goes_without_saving()
    {
        using var database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        var tables = new SessionTables(database);
        var store = await ClaimAsync(tables);

        using (store.KeepLease())
        {
            Assert.Null(await SessionStore.ClaimAsync(tables, Member, CancellationToken.None));
        }

        Assert.True((await SessionStore.ClaimAsync(tables, Member, CancellationToken.None))?.WasAbandoned);
    }

    [Theory]
    [InlineData("35=8\u000158=plain text\u0001")]
    [InlineData("35=8\u000158=two\nlines\0\u0001")]
    [InlineData("{\"1\":\"\r\"}")]
    public void A_row_of_sent_messages_gives_back_any_text(string message)
    {
        KeyValuePair<long, string>[] messages = [new(7, message), new(9, "next")];

        Assert.Equal(messages, SentRows.Read(SentRows.Write(messages)).ToArray());
    }

    [Fact]
    public async Task A_resend_that_cannot_be_read_ends_the_session_at_its_next_save()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        var store = await ClaimAsync(new SessionTables(database));
        using (var connection = database.Connect())
        {
            connection.Execute("DROP TABLE fix_sent");
        }

        var swallowed = Assert.Throws<JournalException>(() => store.Sent(1, 10));

        Assert.Same(swallowed, Assert.Throws<JournalException>(store.Save));
    }

    [Fact]
    public async Task Messages_are_read_by_range_and_expire_in_SQLite()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);

        await ReadAndExpireAsync(database);
    }

    [PostgresFact]
    public async Task Messages_are_read_by_range_and_expire_while_the_journals_connections_are_all_in_use()
    {
        const int JournalConnections = 11;
        using var database = JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared);
        var taken = Enumerable.Range(0, JournalConnections).Select(_ => database.Connect()).ToList();

        await ReadAndExpireAsync(database);

        taken.ForEach(connection => connection.Dispose());
    }

    [Fact]
    public void A_full_sandbox_refuses_a_new_name_and_takes_those_that_it_knows()
    {
        using var exchange = new Exchange();
        using (var database = JournalDatabase.Open(exchange.PathOf("journal.db"), JournalAccess.WriteAlone))
        {
            new SessionTables(database).Create();
            using var connection = database.Connect();
            connection.Execute(
                """
                WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n + 1 < @p0)
                INSERT INTO fix_session SELECT 'M' || n, 0, 1, 1, 1, 1 FROM counted
                """,
                SessionKeeper.MaxSandboxSessions);
        }

        exchange.Start().LogOn("LAST").Dispose();

        using var stranger = new FixClient("NEW");
        Assert.Contains("limit of 10000 sessions", stranger.LogOn(exchange.FixPort)![58], StringComparison.Ordinal);
        exchange.LogOn("M7").Dispose();
        exchange.LogOn(Member).Dispose();
    }

    [Fact]
    public async Task Reports_sent_at_a_logon_outlast_any_absence_that_follows()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        var tables = new SessionTables(database);
        var day = new DateOnly(2017, 12, 1);
        var first = await ClaimAsync(tables);
        first.AddSent(first.NextOut++, "a fill that never arrived");
        first.Expire(day);
        first.Save();
        first.Release();

        var second = await ClaimAsync(tables);
        second.Expire(day.AddDays(20));
        second.AddSent(second.NextOut++, "new");
        second.Save();

        Assert.Equal(["a fill that never arrived", "new"], second.Sent(1, 10));
    }

    private static async Task ReadAndExpireAsync(JournalDatabase database)
    {
        var store = await ClaimAsync(new SessionTables(database));
        var day = new DateOnly(2017, 12, 1);
        store.Expire(day);
        for (; store.NextOut <= 1200; store.NextOut++)
        {
            store.AddSent(store.NextOut, $"{store.NextOut}");
        }

        store.Save();
        Assert.Equal(["499", "500", "501"], store.Sent(499, 501));
        Assert.Equal(["1200"], store.Sent(1200, 5000));

        // The member has been away for a month, and may not have had them.
        store.Expire(day.AddDays(30));
        store.AddSent(store.NextOut++, "new");
        store.Save();
        store.Expire(day.AddDays(37));
        store.Save();
        Assert.Equal(1201, store.Sent(1, 5000).Count());

        store.Expire(day.AddDays(38));
        store.Save();
        Assert.Equal(["new"], store.Sent(1, 5000));
    }

    private static async Task<SessionStore> ClaimAsync(SessionTables tables)
    {
        tables.Create();
        return (await SessionStore.ClaimAsync(tables, Member, CancellationToken.None))!;
    }
}
