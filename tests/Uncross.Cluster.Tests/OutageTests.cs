using static Uncross.Cluster.Tests.Fixtures;

namespace Uncross.Cluster.Tests;

/// <summary>Rules 6.5 and 6.6, for a live venue that nobody tells of its outage.</summary>
public sealed class OutageTests : IDisposable
{
    private const string Orders = """
        [{"type":"list","symbol":"FAR","listing":"NYSE","previousClose":80},
         {"type":"order","symbol":"FAR","id":"b","side":"buy","qty":300,"price":"market","tif":"close"},
         {"type":"order","symbol":"FAR","id":"s","side":"sell","qty":300,"price":"market","tif":"close"}]
        """;

    private readonly Scratch _scratch = new();
    private readonly Wall _wall = new(At("15:30"));

    [Theory]
    [InlineData(true, 600, """ "time":"15:40:00","symbol":"FAR","seq":\d+,"type":"marketCloseSize","qty":300""")]
    [InlineData(
        true, 601, """ "time":"15:40:01","symbol":"FAR","seq":\d+,"type":"cancelled".*"id":"s".*"reason":"outage""")]
    [InlineData(
        false, 601, """ "time":"15:40:01","symbol":"FAR","seq":\d+,"type":"cancelled".*"id":"s".*"reason":"outage""")]
    public async Task The_venue_finds_from_its_journal_how_long_it_was_down(
        bool isRestarted, int seconds, string expected)
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        var settings = new NodeSettings(VenueRules.Default, ClockPlan.Live) { Time = _wall };
        await using var first = await ReadyNodeAsync(database, settings);
        await first.Venue.SendAsync(Orders);
        if (isRestarted)
        {
            await first.DisposeAsync();
        }

        _wall.Pass(seconds);
        await using var second = isRestarted ? await ReadyNodeAsync(database, settings) : null;

        // Nobody asks the symbol anything: the clock must wake it.
        await Wait.UntilAsync(
            "the missed cut-off to run",
            () => database.Events()
                .Exists(line => System.Text.RegularExpressions.Regex.IsMatch(line, expected.Trim())));
        Assert.DoesNotContain(database.Events(), line => line.Contains("15:35:00", StringComparison.Ordinal));
        database.AssertHolds();
    }

    public void Dispose() => _scratch.Dispose();
}
