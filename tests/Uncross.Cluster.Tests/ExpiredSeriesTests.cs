using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

public sealed class ExpiredSeriesTests : IDisposable
{
    private const string Listings = """
        [{"type":"list","symbol":"ACME","previousClose":20},
         {"type":"list","symbol":"ACME171204C00020000","kind":"option","underlying":"ACME"},
         {"type":"list","symbol":"ACME171215C00020000","kind":"option","underlying":"ACME"},
         {"type":"order","symbol":"ACME171204C00020000","id":"gtc","side":"buy","qty":5,"price":1,"tif":"gtc"}]
        """;

    private const string ToEverySymbol = """[{"type":"cancelAll"},{"type":"breaker","level":1}]""";
    private const string LateOrder =
        """{"type":"order","symbol":"ACME171204C00020000","id":"late","side":"buy","qty":5,"price":1}""";

    private static readonly Symbol Expiring = new("ACME171204C00020000");

    private readonly Scratch _scratch = new();

    [Fact]
    public Task On_SQLite_a_series_is_retired_and_runs_only_when_it_is_asked() => RetireAsync(
        JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone));

    [PostgresFact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public Task On_PostgreSQL_a_series_is_retired_and_runs_only_when_it_is_asked() => RetireAsync(
        JournalDatabase.Open(Postgres.NewDatabase(), JournalAccess.WriteShared));

    [Fact]
    public void The_clock_takes_no_retirement_from_a_sender_that_lacked_a_listing()
    {
        var state = new ClockState { Listed = { Inputs.Listed(Acme, new Listing()) } };

        Assert.Equal(0, state.Accepted(new Retirement { Before = 7, Listed = 0 }));
        Assert.Equal(7, state.Accepted(new Retirement { Before = 7, Listed = 1 }));
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task RetireAsync(JournalDatabase opened)
    {
        using var database = opened;
        await using (var friday = await StartAsync(database, Friday))
        {
            await friday.Venue.SendAsync(Listings);
        }

        // The venue is down on the day of the expiry, and nobody asks about the series afterwards.
        await using (var tuesday = await StartAsync(database, Friday.AddDays(4)))
        {
            await Wait.UntilAsync("the series to be retired", () => tuesday.Services.Live.IsRetired(Expiring));
            Assert.Contains(database.Events(), line => line.Contains("\"expired\"", StringComparison.Ordinal));
            await UntilOnlyTheLiveRunAsync(tuesday);
        }

        await using var wednesday = await StartAsync(database, Friday.AddDays(5));
        var records = wednesday.Venue.JournalOf(Expiring).Length;
        using var reader = wednesday.AllSymbols.Follow("HOUSE", () => { });
        await wednesday.Venue.SendAsync(ToEverySymbol);
        await wednesday.Venue.SetClockAsync(Friday.AddDays(6), TimeOfDay.At(10, 0), null, CancellationToken.None);
        await UntilOnlyTheLiveRunAsync(wednesday);
        Assert.Equal(records, wednesday.Venue.JournalOf(Expiring).Length);

        await wednesday.Venue.SendAsync(LateOrder);
        await Wait.UntilAsync(
            "the member's reader to get the rejection",
            () => reader.Unread(_ => records).Any(unread => unread.Symbol == Expiring && IsNotTrading(unread.Record)));
        database.AssertHolds();
    }

    private static bool IsNotTrading(JournalRecord record) => PublishedLog.In(record.Commit.Events.Span)
        .Exists(stamped => stamped.Event is Rejected { Reason: RejectReason.NotTrading });

    private static Task UntilOnlyTheLiveRunAsync(Node node) => Wait.UntilAsync(
        "only the stock and the later series to run",
        () => node.Services.WakeSchedule.Running() is { Count: 2 } running && !running.Contains(Expiring));

    private static Task<Node> StartAsync(JournalDatabase database, DateOnly date) => ReadyNodeAsync(
        database, new NodeSettings(VenueRules.Default, ClockPlan.Simulated(new Moment(date, TimeOfDay.At(10, 0)), 0)));
}
