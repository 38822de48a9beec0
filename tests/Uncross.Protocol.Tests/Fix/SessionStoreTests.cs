using Uncross.Fix;
using Uncross.Journal;

namespace Uncross.Protocol.Tests;

public class SessionStoreTests
{
    private const string Member = "FIRM1";

    [Fact]
    public async Task A_session_keeps_its_lease_for_as_long_as_it_waits_on_the_venue()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        var tables = new SessionTables(database);
        tables.Create();
        using var store = (await SessionStore.ClaimAsync(tables, Member, CancellationToken.None))!;
        var claimed = tables.HoldingOf(Member);
        var venue = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);

        var waiting = Task.Run(() => store.WaitFor(venue.Task));
        try
        {
            await Wait.UntilAsync("the lease to beat twice", () => waiting.IsCompleted || Beats() >= 2);
        }
        finally
        {
            venue.SetResult("accepted");
        }

        Assert.Equal("accepted", await waiting);
        Assert.InRange(Beats(), 2, long.MaxValue);

        // Another node that saw the session before the wait cannot take it over.
        Assert.Null(tables.Claim(Member, owner: 1, claimed));

        long Beats() => tables.HoldingOf(Member).Beat - claimed.Beat;
    }
}
