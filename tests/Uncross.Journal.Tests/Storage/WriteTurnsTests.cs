using System.Data.Common;

namespace Uncross.Journal.Tests;

public class WriteTurnsTests
{
    [Fact]
    public async Task Writers_go_in_the_order_in_which_they_came_each_when_the_last_has_closed()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        using DbConnection first = database.Connect(), second = database.Connect(), third = database.Connect();
        var turns = new WriteTurns(Timeout.InfiniteTimeSpan);
        await turns.TakeAsync(first, CancellationToken.None);
        var secondTurn = turns.TakeAsync(second, CancellationToken.None);
        var thirdTurn = turns.TakeAsync(third, CancellationToken.None);

        Assert.True(turns.TakeAsync(first, CancellationToken.None).IsCompleted);
        Assert.False(secondTurn.IsCompleted);
        await first.CloseAsync();

        Assert.Same(secondTurn, await Task.WhenAny(thirdTurn, secondTurn));
    }

    [Fact]
    public async Task A_writer_that_gave_up_waiting_does_not_wait_again()
    {
        using var scratch = new Scratch();
        using var database = JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        using DbConnection holder = database.Connect(), late = database.Connect();
        var turns = new WriteTurns(TimeSpan.FromMilliseconds(200));
        await turns.TakeAsync(holder, CancellationToken.None);
        await turns.TakeAsync(late, CancellationToken.None);

        Assert.True(turns.TakeAsync(late, CancellationToken.None).IsCompletedSuccessfully);
    }
}
