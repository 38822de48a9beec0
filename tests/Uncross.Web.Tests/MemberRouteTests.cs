using System.Text.Json;
using static Uncross.Testing.ApiClient;

namespace Uncross.Web.Tests;

public sealed class MemberRouteTests : IDisposable
{
    private const string Series = "VOLT171215C00042000";

    private readonly Scratch _scratch = new();

    [Fact]
    public Task A_members_orders_positions_and_events_follow_its_commands_on_SQLite() =>
        FollowAsync(_scratch.NewSqlite());

    [PostgresFact]
    public Task A_members_orders_positions_and_events_follow_its_commands_on_PostgreSQL() =>
        FollowAsync(Postgres.NewDatabase());

    [Fact]
    public Task One_record_may_hold_many_members_with_any_names_on_SQLite() => ManyMembersAsync(_scratch.NewSqlite());

    [PostgresFact]
    public Task One_record_may_hold_many_members_with_any_names_on_PostgreSQL() =>
        ManyMembersAsync(Postgres.NewDatabase());

    [PostgresFact]
    public async Task Streams_that_are_read_while_many_symbols_write_all_get_the_same_events_once()
    {
        await using var sandbox = await Sandbox.StartAsync(Postgres.NewDatabase());
        string[] symbols = ["S1", "S2", "S3", "S4"];
        await sandbox.Http.SubmitAsync($"[{string.Join(',', symbols.Select(List))}]");
        var readers = Enumerable.Range(0, 3).Select(_ => Task.Run(() => ReadAsync(sandbox.Http, 200))).ToList();

        await Task.WhenAll(symbols.Select(async symbol =>
        {
            for (var number = 0; number < 50; number++)
            {
                await sandbox.Http.SubmitAsync(Enter("F", symbol, $"{symbol}-{number}", "buy", 100, 19));
            }
        }));

        var stored = Lines(await sandbox.Http.SendAsync("/v1/members/F/events"));
        Assert.Equal(200, stored.Distinct().Count());
        Assert.All(await Task.WhenAll(readers), read => Assert.Equal(stored, read.Select(message => message.Data)));
    }

    [Fact]
    public async Task Another_members_records_are_never_read()
    {
        var db = _scratch.NewSqlite();
        await using var sandbox = await Sandbox.StartAsync(db);
        await sandbox.Http.SubmitAsync(Enter("F", "ACME", "first", "buy", 100, 19));
        await sandbox.Http.SubmitAsync(Enter("G", "ACME", "theirs", "buy", 100, 19));
        await sandbox.Http.SubmitAsync(Enter("F", "ACME", "last", "buy", 100, 19));
        using (var connection = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={db};Pooling=false"))
        {
            connection.Open();
            var damaged = connection.Scalar(
                "UPDATE journal SET message = x'00' WHERE instr(message, CAST('theirs' AS BLOB)) RETURNING 1");
            Assert.Equal(1L, damaged);
        }

        Assert.Equal(["first", "last"], (await sandbox.Http.SendAsync("/v1/members/F/orders")).Each("id"));
    }

    [Fact]
    public async Task A_wrong_parameter_or_id_is_named()
    {
        await using var sandbox = await Sandbox.StartAsync(_scratch.NewSqlite());
        var http = sandbox.Http;
        var live = ("Accept", "text/event-stream");

        (await http.SendAsync("/v1/members/F/orders?symbol=ACME")).AssertProblem(400, "'symbol'");
        (await http.SendAsync("/v1/members/F/positions?limit=0")).AssertProblem(400, "'limit'");
        (await http.SendAsync("/v1/members/F/events?offset=x")).AssertProblem(400, "'offset'");
        (await http.SendAsync("/v1/members/F/events", null, live, ("Last-Event-ID", "7")))
            .AssertProblem(400, "not an id");
        (await http.SendAsync("/v1/members/F/events", null, live, ("Last-Event-ID", "7-1")))
            .AssertProblem(400, "no such");
        Assert.Equal("[]", (await http.SendAsync("/v1/members/NOBODY/orders")).Body);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Enter(string member, string symbol, string id, string side, int qty, decimal price) =>
        JsonSerializer.Serialize(new { type = "order", member, symbol, id, side, qty, price });

    private static string[] Lines(Reply reply) => reply.Body.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static async Task<List<(string? Id, string Data)>> ReadAsync(
        ApiClient http, int count, string? after = null)
    {
        await using var stream = await http.StreamAsync(
            "/v1/members/F/events", after is null ? [] : [("Last-Event-ID", after)]);
        var messages = new List<(string?, string)>();
        while (messages.Count < count && await NextAsync(stream))
        {
            messages.Add((stream.Current.EventId, stream.Current.Data));
        }

        return messages;
    }

    private static async Task FollowAsync(string db)
    {
        List<(string? Id, string Data)> firstFive;
        await using (var sandbox = await Sandbox.StartAsync(db))
        {
            var http = sandbox.Http;
            var streaming = ReadAsync(http, 5);
            await http.SubmitAsync(Enter("F", Series, "call", "buy", 3, 1.5m));
            await http.SubmitAsync(Enter("F", "ACME", "a", "buy", 500, 20));
            Assert.Equal(
                ["a 500 0", "call 3 0"], (await http.SendAsync("/v1/members/F/orders")).Each("id", "open", "filled"));

            await http.SubmitAsync(
                $"[{Enter("G", "ACME", "s", "sell", 100, 20)},{Enter("G", "ACME", "t", "sell", 50, 20)}]");
            await http.SubmitAsync(Enter("G", Series, "u", "sell", 2, 1.5m));
            firstFive = await streaming;
        }

        await using var restarted = await Sandbox.StartAsync(db);
        var again = restarted.Http;
        await again.SubmitAsync("""{"type":"replace","member":"F","symbol":"ACME","id":"a","newId":"b","qty":400}""");

        var orders = await again.SendAsync("/v1/members/F/orders?limit=1");
        Assert.Equal(
            """[{"symbol":"ACME","id":"b","side":"buy","qty":400,"price":20.00,"tif":"day","number":1,"""
            + "\"open\":250,\"filled\":150}]",
            orders.Body);
        Assert.Equal(["2"], orders.Response.Headers.GetValues("X-Total-Count"));
        Assert.Equal(["call"], (await again.SendAsync("/v1/members/F/orders?offset=1")).Each("id"));
        Assert.Equal(
            ["ACME 150 0 150 -3000.00", $"{Series} 2 0 2 -300.00"],
            (await again.SendAsync("/v1/members/F/positions")).Each("symbol", "bought", "sold", "net", "cash"));

        var stored = Lines(await again.SendAsync("/v1/members/F/events"));
        Assert.Equal(
            ["accepted", "accepted", "trade", "trade", "trade", "replaced"],
            stored.Select(line => JsonElement.Parse(line).GetProperty("type").GetString()));
        Assert.Equal(stored[..5], firstFive.Select(message => message.Data));
        Assert.Equal(stored[3..], (await ReadAsync(again, 3, firstFive[2].Id)).Select(message => message.Data));
        Assert.Equal(stored[1..3], Lines(await again.SendAsync("/v1/members/F/events?offset=1&limit=2")));

        await again.SendAsync("/v1/clock", """{"date":"2017-12-04","time":"10:00:00"}""");
        Assert.Equal("[]", (await again.SendAsync("/v1/members/F/positions")).Body);
        Assert.Equal("[]", (await again.SendAsync("/v1/members/F/orders")).Body);
    }

    private static async Task ManyMembersAsync(string db)
    {
        await using var sandbox = await Sandbox.StartAsync(db);
        string[] members =
        [
            "a;b", "\"]", "x/y %", "Łódź", .. Enumerable.Range(0, 200).Select(number => $"FIRM{number}"),
        ];
        var orders = members.Select(member => Enter(member, "ACME", member, "buy", 100, 19));
        await sandbox.Http.SubmitAsync($"[{string.Join(',', orders)}]");

        await Assert.AllAsync(members, async member => Assert.Equal(
            [member], (await sandbox.Http.SendAsync($"/v1/members/{Uri.EscapeDataString(member)}/orders")).Each("id")));
    }
}
