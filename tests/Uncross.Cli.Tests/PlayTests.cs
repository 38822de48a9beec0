namespace Uncross.Cli.Tests;

/// <summary><c>serve --play</c> and <c>--crowd</c> as real processes, and the flags that a journal overrides.</summary>
public sealed class PlayTests : IDisposable
{
    private static readonly string Day = Checkout.PathOf("samples/day.jsonl");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    [Trait(LongTrial.Trait, LongTrial.Name)]
    public async Task A_node_that_is_killed_during_a_move_goes_on_to_the_events_of_a_run()
    {
        string[] flags = ["--db", "served.db", "--play", Day, "--crowd", "3", "--speed", "0"];
        using (var venue = await Served.StartAsync(_scratch, flags))
        {
            await venue.MoveAsync("09:45");
            _ = venue.MoveAsync("15:55");
            await Wait.UntilAsync(
                "the move to begin", async () => (await venue.Http.SendAsync("/v1/clock")).Body.Contains("15:55"));
        }

        using (var venue = await Served.StartAsync(_scratch, flags))
        {
            await venue.MoveAsync("23:00");
        }

        var run = await _scratch.UncrossAsync("run", Day, "--crowd", "3", "--db", "run.db", "--events", "-");
        Assert.Equal(run, await _scratch.UncrossAsync("events", "--db", "served.db"));
        await _scratch.UncrossAsync("audit", "--db", "served.db");
        (await _scratch.TryAsync("run", Day, "--crowd", "4", "--db", "run.db")).AssertRefused(2, "--crowd 3");
    }

    [Fact]
    public async Task A_journal_goes_on_only_with_its_own_file_and_crowd()
    {
        var db = _scratch.NewSqlite();
        var other = _scratch.Write(
            "other.jsonl", await File.ReadAllTextAsync(Day) + "{\"type\":\"day\",\"date\":\"2018-01-02\"}");
        await (await Sandbox.StartAsync(db, ("play", Day), ("crowd", "1"))).DisposeAsync();
        var plain = _scratch.NewSqlite();
        await (await Sandbox.StartAsync(plain)).DisposeAsync();

        await AssertRefusedAsync("Give the same --play", db, ("crowd", "1"));
        await AssertRefusedAsync("not this file's", db, ("play", other), ("crowd", "1"));
        await AssertRefusedAsync("--crowd 1", db, ("play", Day), ("crowd", "2"));
        await AssertRefusedAsync(
            "--crowd-settings",
            db,
            ("play", Day),
            ("crowd", "1"),
            ("crowd-settings", _scratch.Write("c.json", """{"activity":2}""")));
        await AssertRefusedAsync("served already", plain, ("play", Day));

        // A crowd may join a journal that had none, and it starts from where the clock stood.
        await using var joined = await Sandbox.StartAsync(plain, ("crowd", "1"), ("clock", "2017-12-01T10:05:00"));
        var orders = (await joined.Http.SendAsync("/v1/symbols/ACME/events?type=accepted&limit=1")).Json;
        Assert.StartsWith("10:00:0", orders.GetProperty("time").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_flag_that_the_journal_overrides_is_named_in_the_log()
    {
        await (await Sandbox.StartAsync(_scratch.PathOf("used.db"), ("crowd", "5"))).DisposeAsync();
        _scratch.Write("symbols.jsonl", ApiClient.List("VOLT"));
        _scratch.Write("rules.json", """{"closeCutOff":"15:58"}""");

        using var venue = await Served.StartAsync(
            _scratch,
            [
                "--db", "used.db", "--clock", "2017-12-01T09:00:00", "--speed", "0", "--symbols", "symbols.jsonl",
                "--rules", "rules.json",
            ]);

        var warnings = (await venue.TerminateAsync()).Errors.Split('\n').Where(line => line.Contains(" WRN ")).ToList();
        Assert.Collection(
            warnings,
            line => Assert.Contains("--clock 2017-12-01 09:00:00 was not used", line, StringComparison.Ordinal),
            line => Assert.Contains("--rules", line, StringComparison.Ordinal),
            line => Assert.Contains("--symbols was not used for VOLT", line, StringComparison.Ordinal),
            line => Assert.Contains("--crowd 5", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_summary_of_market_data_claims_no_more_than_the_file_shows()
    {
        _scratch.Write("ACME_2019-05-10_message_1.csv", """
            34201,1,1,100,199000,1
            34202,1,2,300,201000,-1
            34203,1,3,300,201000,-1
            34204,4,3,200,201000,-1
            34205,5,0,100,200500,1
            """);

        var summary = await _scratch.UncrossAsync(
            "run", "ACME_2019-05-10_message_1.csv", "--format", "lobster", "--db", "j.db");

        Assert.Matches(@"ACME +20\.10 +- +20\.10 +1 +200", summary);
        Assert.Contains("ends at 09:30:05, so there is no close", summary, StringComparison.Ordinal);
        Assert.Contains("100 of the file's 300 shares (33%)", summary, StringComparison.Ordinal);
        Assert.Matches(@"09:30:04 +ACME +3 +200 +20\.10 +2 +200 +20\.10", summary);
    }

    private static async Task AssertRefusedAsync(string words, string db, params (string, string)[] settings)
    {
        var refusal = await Assert.ThrowsAsync<JournalRefusedException>(() => Sandbox.StartAsync(db, settings));
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }
}
