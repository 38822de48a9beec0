using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Uncross.Journal;
using Uncross.Members;
using Uncross.Web;
using static Uncross.Testing.ApiClient;

namespace Uncross.Web.Tests;

public sealed class HttpTests : IAsyncLifetime, IDisposable
{
    private const string Series = "VOLT171215C00042000";

    private readonly Scratch _scratch = new();
    private Sandbox _sandbox = null!;

    private ApiClient Http => _sandbox.Http;

    [Fact]
    public async Task Commands_get_their_own_events_in_their_order_and_a_key_gets_the_first_answer()
    {
        var body =
            $"[{List("A/B %")},{Order("ACME", "b1")},{Order("A/B %", "b2")},"
            + $"{Order("ACME", "s1", "sell")},{Order("ACME", "b3")}]";
        var first = await Http.SubmitAsync(body, "k");

        Assert.Equal(
            ["ACME accepted b1", "A/B % accepted b2", "ACME accepted s1", "ACME trade", "ACME accepted b3"],
            first.Each("symbol", "type", "id").TakeLast(5));
        Assert.Equal(first.Body, (await Http.SubmitAsync(body, "k")).Body);
        (await Http.SubmitAsync(Order("ACME", "b4"), "k")).AssertProblem(422, "other commands");
        Assert.Equal(
            """{"symbol":"ACME","bids":[{"price":20.00,"qty":100,"orders":1}],"asks":[]}""",
            (await Http.SendAsync("/v1/symbols/ACME/book")).Body);
        Assert.Equal(
            "regular", (await Http.SendAsync("/v1/symbols/A%2FB%20%25")).Json.GetProperty("phase").GetString());
        Assert.Equal(
            ["ACME 100"], (await Http.SendAsync("/v1/symbols?prefix=a&offset=1&status=true")).Each("symbol", "volume"));
        Assert.Equal("[]", (await Http.SubmitAsync("[]")).Body);
    }

    [Fact]
    public async Task An_answer_too_long_for_one_message_is_read_from_the_journal()
    {
        var orders = Enumerable.Range(0, 10_000)
            .Select(
                number => Order("ACME", $"{number:000000000000000000000000000000}", number % 2 == 0 ? "buy" : "sell"));

        Assert.Equal(
            5000,
            (await Http.SubmitAsync($"[{string.Join(',', orders)}]")).Each("type").Count(type => type == "trade"));
    }

    [Fact]
    public async Task A_series_knows_of_a_halt_at_once_and_reopens_at_its_underlyings_deadline()
    {
        var ioc = $$"""{"type":"order","symbol":"{{Series}}","id":"c","side":"buy","qty":1,"price":1,"tif":"ioc"}""";

        var reply = await Http.SubmitAsync($$"""[{{ioc}},{"type":"halt","symbol":"VOLT"},{{ioc}}]""");

        Assert.Equal(["accepted", "rejected"], reply.Each("type").Where(type => type is "accepted" or "rejected"));
        Assert.Equal(
            "12:00:00",
            (await Http.SendAsync("/v1/clock", """{"time":"12:00"}""")).Json.GetProperty("time").GetString());
        Assert.Matches(
            @"""10:05:00"".*""phase"":""regular""}\n$", (await Http.SendAsync($"/v1/symbols/{Series}/events")).Body);
    }

    [Fact]
    public async Task A_running_clock_closes_the_day_unasked_and_rolls_to_the_next()
    {
        await using var stream = await Http.StreamAsync("/v1/symbols/ACME/events");
        await Http.SendAsync("/v1/clock", """{"speed":50000}""");
        var opens = new List<string>();
        while (opens.Count < 2 && await NextAsync(stream))
        {
            var line = stream.Current.Data;
            if (line.Contains("""auction","kind":"open""", StringComparison.Ordinal))
            {
                opens.Add(line[9..19]);
            }
        }

        Assert.Equal("2017-12-01", opens[0]);
        Assert.True(string.CompareOrdinal(opens[1], "2017-12-04") >= 0, opens[1]);
    }

    [Fact]
    public async Task A_breaker_an_outage_and_a_day_reach_every_symbol()
    {
        Assert.Contains(
            "DUSK quoteOnly", (await Http.SubmitAsync("""{"type":"breaker","level":1}""")).Each("symbol", "phase"));
        var outage = await Http.SubmitAsync("""{"type":"outage","until":"10:30:00"}""");
        Assert.Contains("ACME 10:30:00 halt", outage.Each("symbol", "time", "kind"));
        Assert.Equal("10:30:00", (await Http.SendAsync("/v1/clock")).Json.GetProperty("time").GetString());
        await Http.SubmitAsync("""{"type":"day","date":"2017-12-05"}""");
        Assert.All(
            (await Http.SendAsync("/v1/symbols?status=true")).Each("date"), date => Assert.Equal("2017-12-05", date));
    }

    [Fact]
    public async Task A_stream_resumes_after_its_last_id_and_a_reader_that_stalls_holds_up_nobody_and_misses_nothing()
    {
        await using var stream = await Http.StreamAsync("/v1/symbols/ACME/events?from=1", ("Last-Event-ID", "2"));
        for (var batch = 0; batch < 60; batch++)
        {
            var orders = Enumerable.Range(0, 1000).Select(number => Order("ACME", $"{batch}-{number}"));
            Assert.Equal(1000, (await Http.SubmitAsync($"[{string.Join(',', orders)}]")).Json.GetArrayLength());
        }

        var stored = (await Http.SendAsync("/v1/symbols/ACME/events?from=3")).Body.Split(
            '\n', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, line) in stored.Index())
        {
            Assert.True(await NextAsync(stream));
            Assert.Equal(($"{index + 3}", line), (stream.Current.EventId, stream.Current.Data));
        }

        Assert.Equal($"{stored[29_997]}\n", (await Http.SendAsync("/v1/symbols/ACME/events?from=30000&limit=1")).Body);
    }

    [Fact]
    public async Task Bad_requests_get_a_problem_that_names_the_cause_and_change_nothing()
    {
        var before = _sandbox.Node.Venue.Journal.Lengths();
        (await Http.SubmitAsync("{")).AssertProblem(400, "JSON");
        var misspelt = """{"type":"cancel","symbol":"ACME","di":"b"}""";
        (await Http.SubmitAsync($"[{Order("ACME", "b")},{misspelt}]")).AssertProblem(400, "command 2, field 'di'");
        (await Http.SubmitAsync(Order("ACME", "b"), new string('k', 256))).AssertProblem(400, "Idempotency-Key");
        (await Http.SendAsync("/v1/commands", new string(' ', 5 << 20), ("Expect", "100-continue")))
            .AssertProblem(413, "4194304 bytes");
        (await Http.SubmitAsync($"[{Order("ACME", "b")},{Order("NONE", "b")}]")).AssertProblem(404, "'NONE'");
        (await Http.SubmitAsync("""{"type":"list","symbol":"C","kind":"option","underlying":"NONE"}"""))
            .AssertProblem(404, "'NONE'");
        await Assert.AllAsync(
            ["NONE", "NONE/book", "NONE/events", new string('N', 40)],
            async path => (await Http.SendAsync($"/v1/symbols/{path}")).AssertProblem(404, "not listed"));
        (await Http.SendAsync("/v1/symbols/ACME/events?from=-1")).AssertProblem(400, "'from'");
        (await Http.SendAsync("/v1/clock", """{"time":"09:00"}""")).AssertProblem(409, "only forward");
        (await Http.SendAsync("/v1/clock", """{"speed":-1}""")).AssertProblem(400, "'speed'");
        (await Http.SendAsync("/v1/clock", """{"tiem":"11:00"}""")).AssertProblem(400, "'tiem'");
        (await Http.SendAsync("/v1/clock", "[]")).AssertProblem(400, "JSON object");
        (await Http.SendAsync("/v1/commands")).AssertProblem(405, "method");
        (await Http.SendAsync("/v1/commands", Order("ACME", "b"), ("Origin", "http://elsewhere.example")))
            .AssertProblem(403, "Origin");
        (await Http.SendAsync("/v1/clock", null, ("Host", "elsewhere.example"))).AssertProblem(403, "Host");

        Assert.Equal(before, _sandbox.Node.Venue.Journal.Lengths());
        Assert.Equal(6, _sandbox.Node.Services.WakeSchedule.Running().Count);
    }

    [Fact]
    public async Task The_metrics_count_what_happened()
    {
        await Http.SubmitAsync(Order("ACME", "b"));
        var metrics = (await Http.SendAsync("/metrics")).Body;

        Assert.Contains("uncross_commands_total 7\n", metrics, StringComparison.Ordinal);
        string[] expected =
        [
            "command_latency_seconds_count 2\n", "commit_size_bytes_count 7\n", "backlog_commands 0\n",
            "recovery_seconds_count 6\n",
            "clock_lag_seconds ",
        ];
        Assert.All(expected, metric => Assert.Contains($"\nuncross_{metric}", metrics, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_OpenAPI_document_has_the_APIs_routes_and_no_others()
    {
        using var database = JournalDatabase.Open(_scratch.NewSqlite(), JournalAccess.WriteAlone);
        using var members = new MemberServices(
            _sandbox.Node, database, new RosterFile(Roster.Sandbox), NullLogger.Instance);
        using var web = new NodeApi(_sandbox.Node, members, Task.CompletedTask, NullLoggerFactory.Instance);
        var document = await Http.SendAsync("/openapi/v1.json");
        var described = document.Json.GetProperty("paths").EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject()
            .Select(method => $"{method.Name.ToUpperInvariant()} {path.Name}")).ToHashSet();

        Assert.Subset(web.Routes.ToHashSet(), described);
        Assert.Superset(
            web.Routes.Where(route => route.Contains(" /v1/", StringComparison.Ordinal)).ToHashSet(), described);
        Assert.All(Regex.Matches(document.Body, "\"\\$ref\":\"#/([^\"]*)"), reference =>
        {
            var target = reference.Groups[1].Value.Split('/')
                .Aggregate(document.Json, (node, name) => node.GetProperty(name));
            Assert.Equal(JsonValueKind.Object, target.ValueKind);
        });
    }

    public async Task InitializeAsync() => _sandbox = await Sandbox.StartAsync(_scratch.NewSqlite());

    public async Task DisposeAsync() => await _sandbox.DisposeAsync();

    public void Dispose() => _scratch.Dispose();
}
