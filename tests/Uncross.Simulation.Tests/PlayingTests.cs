using Microsoft.Extensions.Logging.Abstractions;

namespace Uncross.Simulation.Tests;

/// <summary>The actors must give the events that one thread gives when it plays the lines in order.</summary>
public sealed class PlayingTests : IDisposable
{
    // A pause that a deadline starts and ends, series lines at those very instants, and a series listed in the middle
    // of it.
    internal const string SeriesDay = """
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","previousClose":20}
        {"type":"list","symbol":"CALL","kind":"option","underlying":"ACME"}
        {"time":"10:00:00","type":"order","symbol":"CALL","id":"s1","side":"sell","qty":9,"price":1}
        {"type":"order","symbol":"CALL","id":"before","side":"buy","qty":1,"price":1}
        {"type":"halt","symbol":"ACME"}
        {"type":"order","symbol":"CALL","id":"after","side":"buy","qty":1,"price":1}
        {"time":"10:02:00","type":"list","symbol":"PUT","kind":"option","underlying":"ACME"}
        {"time":"10:05:00","type":"order","symbol":"CALL","id":"reopened","side":"buy","qty":1,"price":1,"tif":"ioc"}
        {"time":"11:00:00","type":"breaker","level":1}
        {"time":"11:10:00","type":"outage","until":"11:20:00"}
        {"time":"15:00:00","type":"halt","symbol":"ACME","reason":"news"}
        {"type":"day","date":"2017-12-04"}
        {"time":"10:00:00","type":"resume","symbol":"ACME"}
        """;

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(1, 1500)]
    [InlineData(2, 1500)]
    [InlineData(3, 1500)]
    [InlineData(4, 20_000)]
    public async Task Random_days_give_the_events_of_the_rules_alone(int seed, int commands)
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var lines = RandomDay.Lines(seed, commands);
        await PlayAsync(database, lines, Moment.EndOf(lines[^1].Date));

        Assert.Equal(Expected(lines), database.Events());
        database.AssertHolds();
    }

    [Fact]
    public async Task A_series_follows_its_underlying_in_the_files_order_however_the_run_is_cut()
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var lines = Scenario.Parse(SeriesDay);
        foreach (var time in new[] { "10:00", "10:03", "10:05", "11:15" })
        {
            await PlayAsync(database, lines, At(time));
        }

        await PlayAsync(database, lines, Moment.EndOf(lines[^1].Date));
        var events = database.Events();

        Assert.Equal(Expected(lines), events);
        Assert.Equal(
            ["10:00:00 before", "10:05:00 after", "10:05:00 reopened"],
            events.Select(line => System.Text.Json.JsonElement.Parse(line))
                .Where(json => json.GetProperty("type").ValueEquals("trade"))
                .Select(trade => $"{trade.GetProperty("time")} {trade.GetProperty("buyId")}"));
        database.AssertHolds();
    }

    [Theory]
    [InlineData("SELECT 1")]
    [InlineData("DELETE FROM snapshot")]
    [InlineData("UPDATE snapshot SET snapshot = substr(snapshot, 2)")]
    public Task A_resume_needs_no_snapshot(string sql) => ResumeAsync(_scratch.NewSqlite(), sql);

    [PostgresFact]
    public async Task A_resume_needs_no_snapshot_on_PostgreSQL()
    {
        await ResumeAsync(Postgres.NewDatabase(), "SELECT 1");
        await ResumeAsync(Postgres.NewDatabase(), "DELETE FROM snapshot");
    }

    [Fact]
    public async Task A_damaged_record_stops_a_resume_and_is_named()
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var lines = Scenario.Parse(SeriesDay);
        await PlayAsync(database, lines, At("10:03"));
        Execute(database, "UPDATE journal SET message = substr(message, 2) WHERE persistence_id = 'symbol-PUT'");

        var damage = await Assert.ThrowsAsync<JournalDamagedException>(() => PlayAsync(database, lines, At("12:00")));
        Assert.Contains("record 1 of PUT", damage.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_journal_that_cannot_be_written_stops_the_run_which_resumes_afterwards()
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var lines = Scenario.Parse(SeriesDay);
        Execute(database, """
            CREATE TRIGGER no_room BEFORE INSERT ON journal WHEN new.persistence_id = 'symbol-CALL'
            BEGIN SELECT raise(ABORT, 'disk is full'); END
            """);

        var failure = await Assert.ThrowsAsync<JournalException>(
            () => PlayAsync(database, lines, Moment.EndOf(lines[^1].Date)));
        Assert.Contains("disk is full", failure.Message, StringComparison.Ordinal);
        Execute(database, "DROP TRIGGER no_room");
        await PlayAsync(database, lines, Moment.EndOf(lines[^1].Date));
        Assert.Equal(Expected(lines), database.Events());
    }

    public void Dispose() => _scratch.Dispose();

    private static Moment At(string time) => new(new DateOnly(2017, 12, 1), Times.Read(time));

    private static async Task ResumeAsync(string location, string sql)
    {
        using var database = JournalDatabase.Open(location, JournalAccess.WriteAlone);
        var lines = RandomDay.Lines(seed: 5, commands: 8000);
        await PlayAsync(database, lines, new Moment(lines[^1].Date, TimeOfDay.At(15, 50)));
        Assert.NotEmpty(new JournalReader(database).StreamsWithSnapshots());
        Execute(database, sql);
        await PlayAsync(database, lines, Moment.EndOf(lines[^1].Date));

        Assert.Equal(Expected(lines), database.Events());
    }

    private static void Execute(JournalDatabase database, string sql)
    {
        using var connection = database.Connect();
        connection.Execute(sql);
    }

    internal static List<string> Expected(IEnumerable<ScenarioLine> lines) =>
        [.. new RulesVenue().PlayToEnd(lines)
            .Players.SelectMany(player =>
                player.Log.Published.Select(stamped => EventJsonWriter.ToJson(player.Market.Symbol, stamped)))];

    private static async Task PlayAsync(JournalDatabase database, IEnumerable<ScenarioLine> lines, Moment until)
    {
        using var plan = PlaybackPlan.Read(lines);
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using var node = await Node.StartAsync(
            new NodeSettings(VenueRules.Default, ClockPlan.File), database, NullLoggerFactory.Instance);
        await new FilePlayer(node).PlayAsync(plan, "test", until, null, patience.Token);
    }
}
