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

    private static async Task<SessionStore> ClaimAsync(SessionTables tables)
    {
        tables.Create();
        return (await SessionStore.ClaimAsync(tables, Member, CancellationToken.None))!;
    }
}
