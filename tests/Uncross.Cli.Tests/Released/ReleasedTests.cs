using System.Text.Json.Nodes;
using Uncross.Market;

namespace Uncross.Cli.Tests;

/// <summary>
/// The files beside this one were written by a release, and are never written again. A change that fails one of these
/// tests breaks a promise: mend the change, or add a migration.
/// </summary>
public sealed class ReleasedTests : IDisposable
{
    internal const string Digest = "ae54d246e0ca7387052b448f06df35db283d39f8ebc0ad461c6739a86d4e01bb";

    private readonly Scratch _scratch = new();

    public ReleasedTests() => Unpack(_scratch, "format-1.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_format_1_journal_holds_every_kind_of_event_and_its_snapshots_fold_to_its_records()
    {
        using var database = JournalDatabase.Open(_scratch.PathOf("format-1.db"), JournalAccess.Read);
        var (reader, seen) = (new JournalReader(database), new EventLog());
        foreach (var journal in reader.Symbols())
        {
            journal.ReadEvents(seen);
            foreach (var number in reader.SnapshotNumbers(Streams.Of(journal.Symbol)))
            {
                var folded = new MarketFold(new SymbolMarket(journal.Symbol));
                (journal with { Length = number }).ReadEvents(folded);
                EventDecoder.Read(reader.Snapshot(Streams.Of(journal.Symbol), number)!.Commit.Events.Span, seen);
                Assert.Equal(folded.Market.Orders(), journal.MarketAfter(number).Orders());
                Assert.Equal(folded.Market.Status(), journal.MarketAfter(number).Status());
            }
        }

        Assert.Equal(46, seen.All.Select(stamped => stamped.Event.GetType()).Distinct().Count());
    }

    [Fact]
    public Task It_passes_its_audit_and_gives_the_same_events() => AssertUnchangedAsync(_scratch, "format-1", Digest);

    [Fact]
    public async Task A_node_recovers_from_it_and_trades_on()
    {
        await using (var sandbox = await Sandbox.StartAsync(
            _scratch.PathOf("format-1.db"), ("clock", "2017-12-06T10:00:00")))
        {
            var reply = await sandbox.Http.SubmitAsync(
                $"[{ApiClient.Order("FIX", "b")},{ApiClient.Order("FIX", "s", "sell")}]");
            Assert.Equal(["accepted", "accepted", "trade"], reply.Each("type"));
        }

        await _scratch.UncrossAsync("audit", "--db", "format-1.db");
    }

    [Fact]
    public void The_API_keeps_all_that_it_offered() =>
        Assert.Empty(
            Lost(
                JsonNode.Parse(File.ReadAllText(PathOf("openapi-1.0.json"))),
                JsonNode.Parse(Web.OpenApi.Document),
                "#"));

    [Fact]
    public void The_command_line_keeps_every_command_and_flag() =>
        Assert.Empty(File.ReadAllLines(PathOf("command-line-1.0.txt")).Except(
            from command in CommandTree.Create().Subcommands
            from flag in command.Options
            select $"{command.Name} {flag.Name}"));

    [Fact]
    public void What_is_added_is_no_loss_but_what_is_removed_changed_or_newly_required_is()
    {
        var released = JsonNode.Parse("""{"a":1,"enum":["x","y"],"description":"old"}""");

        Assert.Empty(Lost(released, JsonNode.Parse("""{"a":1,"b":2,"enum":["z","y","x"],"description":"new"}"""), "#"));
        Assert.Equal(
            ["#/a", "#/enum/1", "#/required"],
            Lost(released, JsonNode.Parse("""{"a":2,"enum":["x"],"required":true}"""), "#"));
    }

    internal static async Task AssertUnchangedAsync(Scratch scratch, string journal, string digest)
    {
        await scratch.UncrossAsync("audit", "--db", $"{journal}.db", "--expect", digest);
        var before = await File.ReadAllLinesAsync(Unpack(scratch, $"{journal}.events"));

        var now = (await scratch.UncrossAsync("events", "--db", $"{journal}.db")).TrimEnd().Split('\n');

        Assert.Equal(before.Length, now.Length);
        Assert.Empty(before.SelectMany((line, at) => Lost(JsonNode.Parse(line), JsonNode.Parse(now[at]), line)));
    }

    internal static string Unpack(Scratch scratch, string name) =>
        Packed.Unpack(PathOf($"{name}.gz"), scratch.PathOf(name));

    /// <summary>The places in a released document that today's no longer has. Prose may change.</summary>
    internal static IEnumerable<string> Lost(
        JsonNode? released, JsonNode? today, string path) => (released, today) switch
        {
            (JsonObject before, JsonObject now) =>
                before.Where(field => field.Key is not ("description" or "summary") || field.Value is not JsonValue)
                .SelectMany(field => Lost(field.Value, now[field.Key], $"{path}/{field.Key}"))
                .Concat(before["required"] is null && now["required"] is JsonValue ? [$"{path}/required"] : []),
            (JsonArray before, JsonArray now) =>
                before.Index()
                    .Where(item => now.All(other => Lost(item.Item, other, "").Any()))
                    .Select(item => $"{path}/{item.Index}"),
            _ => JsonNode.DeepEquals(released, today) ? [] : [path],
        };

    internal static string PathOf(string name) => Checkout.PathOf($"tests/Uncross.Cli.Tests/Released/{name}");
}
