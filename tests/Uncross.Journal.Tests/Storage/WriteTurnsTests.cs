using System.Data.Common;
using Uncross.Tests;

namespace Uncross.Journal.Tests;

public class WriteTurnsTests
{
    [Fact]
    public async Task Writers_go_in_the_order_in_which_they_came_each_when_the_last_has_closed()
    {
        using var scratch = new Scratch();
        using var database = (SqliteJournal)JournalDatabase.Open(scratch.NewSqlite(), JournalAccess.WriteAlone);
        using DbConnection first = database.Connect(), second = database.Connect(), third = database.Connect();
        database.Turns.Take(first);
        var secondTurn = database.Turns.TakeAsync(second, CancellationToken.None);
        var thirdTurn = database.Turns.TakeAsync(third, CancellationToken.None);

        Assert.True(database.Turns.TakeAsync(first, CancellationToken.None).IsCompleted);
        Assert.False(secondTurn.IsCompleted);
        await first.CloseAsync();

        Assert.Same(secondTurn, await Task.WhenAny(thirdTurn, secondTurn));
    }
}
