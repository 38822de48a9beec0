using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Uncross.Cli.Tests;

/// <summary>
/// What a test suite needs of a venue: a throwaway journal, its addresses, and a way back to the start.
/// </summary>
public sealed class ScratchTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_reset_closes_sessions_and_streams_and_the_same_seed_plays_again_and_nothing_is_left()
    {
        using var venue = await Served.StartAsync(
            _scratch,
            ["--scratch", "--crowd", "7", "--symbols", Checkout.PathOf(
                "samples/symbols.jsonl"), "--pitch", "127.0.0.1:0",
             "--clock", "2017-12-01T15:49:00", "--speed", "0"]);
        var atStart = await venue.EventsAsync("ACME");
        var days = new List<string>();
        for (var round = 0; round < 3; round++)
        {
            // Each round uses the same sequence numbers, order id, key and new symbol.
            using var fix = new FixClient("FIRM1");
            Assert.Equal("1", fix.LogOn(venue.FixPort)?[34]);
            fix.Send($"35=D|11=b|21=1|55=ACME|54=1|38=500|40=1|59=7|60={FixWire.Time()}");
            Assert.Equal("0", fix.Next()?[150]);
            Assert.Contains(
                "listed", (await venue.Http.SubmitAsync(ApiClient.List($"NEW{round}"), "key")).Each("type"));
            await venue.MoveAsync("16:00");
            var positions = await venue.Http.SendAsync("/v1/members/FIRM1/positions");
            Assert.Equal(["ACME 500"], positions.Each("symbol", "net"));
            days.Add(await venue.EventsAsync("ACME"));
            await using var stream = await venue.Http.StreamAsync("/v1/symbols/NOVA/events?from=1000");

            Assert.Equal(
                "ready", (await venue.Http.SendAsync("/v1/reset", "{}")).Json.GetProperty("status").GetString());

            while (fix.Next() is { } last && last[35] != "5")
            {
                Assert.Equal("8", last[35]);
            }

            Assert.Null(fix.Next());
            Assert.False(await ApiClient.NextAsync(stream));
            Assert.Equal("15:49:00", (await venue.Http.SendAsync("/v1/clock")).Json.GetProperty("time").GetString());
            Assert.Equal(atStart, await venue.EventsAsync("ACME"));
            Assert.Empty((await venue.Http.SendAsync("/v1/members/FIRM1/positions")).Each());
            (await venue.Http.SendAsync($"/v1/symbols/NEW{round}")).AssertProblem(404, "not listed");
        }

        (await venue.Http.SendAsync("/v1/reset", """{"clock":"10:00"}""")).AssertProblem(400, "{}");
        Assert.Single(days.Distinct());
        Assert.Equal(["http", "fix", "pitch"], venue.Addresses.EnumerateObject().Select(address => address.Name));
        var outcome = await venue.TerminateAsync();
        var journals = Regex.Matches(outcome.Errors, "\"([^\"]+)serve.db")
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Equal((0, 4), (outcome.Code, journals.Distinct().Count()));
        Assert.DoesNotContain(journals, Directory.Exists);
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public async Task The_ready_file_does_not_exist_until_it_is_whole()
    {
        var changes = new ConcurrentQueue<WatcherChangeTypes>();
        using var watcher = new FileSystemWatcher(_scratch.Folder, "*.ready");
        watcher.Created += (_, change) => changes.Enqueue(change.ChangeType);
        watcher.Renamed += (_, change) => changes.Enqueue(change.ChangeType);
        watcher.EnableRaisingEvents = true;

        using var venue = await Served.StartAsync(_scratch, "--db", "serve.db");

        await Wait.UntilAsync("the file's renaming", () => changes.Contains(WatcherChangeTypes.Renamed));
        Assert.Equal([WatcherChangeTypes.Renamed], changes);
    }

    [Fact]
    public async Task A_named_journal_cannot_be_reset()
    {
        await using var sandbox = await Sandbox.StartAsync(_scratch.NewSqlite());
        await sandbox.Http.SubmitAsync(ApiClient.Order("ACME", "kept"));

        (await sandbox.Http.SendAsync("/v1/reset", "{}")).AssertProblem(409, "--scratch");

        Assert.Equal(["kept"], (await sandbox.Http.SendAsync("/v1/members/HOUSE/orders")).Each("id"));
    }

    [Theory]
    [InlineData("scratch=true db=kept.db", "excludes")]
    [InlineData("scratch=true cluster.address=127.0.0.1:4051", "runs alone")]
    [InlineData("scratch=maybe", "true or false")]
    [InlineData("crowd=seven", "not a seed")]
    [InlineData("crowd-settings=crowd.json", "--crowd SEED")]
    [InlineData("format=lobster", "--play FILE")]
    [InlineData("play=DAY tier=1", "--format lobster or pitch")]
    [InlineData("play=DAY format=pitch orderbook=book.csv", "--format lobster")]
    [InlineData("play=DAY clock=live", "simulated clock")]
    [InlineData("play=DAY ready-file=DAY", "would overwrite")]
    [InlineData("db=new.db ready-file=new.db", "would overwrite")]
    [InlineData("ready-file=no/such/ready.json", "ready.json cannot be written")]
    [InlineData("ready-file=.", "cannot be written")]
    public void Settings_that_do_not_go_together_stop_the_start(string settings, string message)
    {
        var given = settings.Split(' ').Select(pair => pair.Split('=')).ToDictionary(
            pair => NodeConfig.VariableOf(pair[0]),
            pair => pair[1] == "DAY" ? Checkout.PathOf("samples/day.jsonl") : pair[1]);

        var refusal = Assert.Throws<UsageException>(
            () => ServeSettings.From(NodeConfig.Read(null, given.GetValueOrDefault, new Dictionary<string, string>())));

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
    }
}
