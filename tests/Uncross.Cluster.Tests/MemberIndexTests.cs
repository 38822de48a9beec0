using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class MemberIndexTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public Task On_SQLite_a_record_about_many_members_is_found_by_each() =>
        IndexAsync(JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone));

    [PostgresFact]
    public Task On_PostgreSQL_a_record_about_many_members_is_found_by_each() =>
        IndexAsync(JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared));

    public void Dispose() => _scratch.Dispose();

    // The plugin writes a lone record in one way, and the records of several symbols in another.
    private static async Task IndexAsync(JournalDatabase opened)
    {
        using var database = opened;
        var settings = new NodeSettings(VenueRules.Default, ClockPlan.Simulated(At("10:00"), 0));
        await using var node = await ReadyNodeAsync(database, settings);
        var members = Enumerable.Range(1, 40).Select(number => $"MEMBER-{number}").ToList();
        var symbols = Enumerable.Range(1, 12).Select(number => new Symbol($"S{number}")).ToList();
        await SubmitAsync(symbols.Select(symbol => new AddressedCommand(symbol, ListAt20)));

        await SubmitAsync(OrdersIn(symbols[0]));
        await SubmitAsync(symbols.Skip(1).SelectMany(OrdersIn));

        Assert.All(members, member => Assert.Equal(symbols.Count, node.Venue.JournalOf(member).LastRecords().Count));

        Task SubmitAsync(IEnumerable<AddressedCommand> commands) =>
            node.Venue.SubmitAsync([.. commands], null, CancellationToken.None);

        IEnumerable<AddressedCommand> OrdersIn(Symbol symbol) => members.Select(member =>
            new AddressedCommand(symbol, (EnterOrder)Order("b") with { Order = new OrderKey(member, "b") }));
    }
}
