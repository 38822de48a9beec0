using static Uncross.Testing.ApiClient;

namespace Uncross.Cli.Tests;

public sealed class ServeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task Killed_and_started_with_the_same_flags_it_keeps_its_listings_clock_book_and_keys()
    {
        var address = $"127.0.0.1:{Loopback.FreePort()}";
        var config = Checkout.PathOf("cluster-config/single.ini");
        string[] flags =
        [
            "serve", "--config", config, "--http", address, "--clock", "2017-12-01T09:00:00", "--speed", "0",
        ];
        using var http = new ApiClient(new Uri($"http://{address}"));
        string first;
        using (new Running(_scratch.Folder, flags))
        {
            await http.ReadyAsync();
            await http.SendAsync("/v1/clock", """{"time":"15:52:00"}""");
            first = (await http.SubmitAsync($"[{List("NEW")},{Order("NEW", "b")}]", "k")).Json.GetRawText();
            (await _scratch.TryAsync("serve", "--db", "other.db", "--http", address)).AssertRefused(1, address);
        }

        using var again = new Running(_scratch.Folder, flags);
        await http.ReadyAsync();
        Assert.Equal("15:52:00", (await http.SendAsync("/v1/clock")).Json.GetProperty("time").GetString());
        Assert.Equal(first, (await http.SubmitAsync($"[{List("NEW")},{Order("NEW", "b")}]", "k")).Body);
        Assert.Equal(["accepted", "trade"], (await http.SubmitAsync(Order("NEW", "s", "sell"))).Each("type"));
        await using var stream = await http.StreamAsync("/v1/symbols/NEW/events?from=1000");

        Assert.Equal(0, (await again.TerminateAsync()).Code);
        Assert.False(await NextAsync(stream));
        await _scratch.UncrossAsync("audit", "--db", "journals/serve.db");
        (await _scratch.TryAsync("run", Checkout.PathOf("samples/day.jsonl"), "--db", "journals/serve.db"))
            .AssertRefused(2, "'serve'");
    }

    [Theory]
    [InlineData("http", "HTTP cannot listen on")]
    [InlineData("fix", "FIX cannot listen on")]
    [InlineData("pitch", "PITCH cannot listen on")]
    [InlineData("[cluster]\naddress", "cannot listen for its cluster on")]
    public async Task A_start_on_a_port_in_use_prints_one_message(string setting, string cause)
    {
        using var taken = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        taken.Start();
        var others = setting == "http" ? "fix = 127.0.0.1:0" : "http = 127.0.0.1:0";
        var config = _scratch.Write("node.ini", $"{others}\n{setting} = {taken.LocalEndpoint}");

        var outcome = await _scratch.TryAsync("serve", "--config", config);

        outcome.AssertRefused(1, $"{cause} {taken.LocalEndpoint}");
        Assert.Single(outcome.Errors.TrimEnd().Split('\n'));
    }

    [Fact]
    public async Task A_node_goes_on_from_where_a_run_stopped()
    {
        var db = _scratch.NewSqlite();
        await _scratch.UncrossAsync("run", Checkout.PathOf("samples/day.jsonl"), "--db", db, "--until", "15:59:00");
        await using var sandbox = await Sandbox.StartAsync(db);

        Assert.Equal("15:59:00", (await sandbox.Http.SendAsync("/v1/clock")).Json.GetProperty("time").GetString());
        await sandbox.Http.SendAsync("/v1/clock", """{"time":"16:00:00"}""");
        Assert.True((await sandbox.Http.SendAsync("/v1/symbols/ACME")).Json.TryGetProperty("officialClose", out _));
    }

    [Fact]
    public async Task A_symbol_whose_last_record_is_damaged_does_not_keep_the_others_from_trading()
    {
        var db = _scratch.NewSqlite();
        await (await Sandbox.StartAsync(db)).DisposeAsync();
        using (var database = JournalDatabase.Open(db, JournalAccess.WriteAlone))
        using (var connection = database.Connect())
        {
            connection.Execute("UPDATE journal SET message = substr(message, 2) WHERE persistence_id = 'symbol-DUSK'");
        }

        await using var sandbox = await Sandbox.StartAsync(db);

        Assert.Equal(["accepted"], (await sandbox.Http.SubmitAsync(Order("ACME", "b"))).Each("type"));
    }

    [Fact]
    public async Task A_live_clock_cannot_be_set()
    {
        await using var sandbox = await Sandbox.StartAsync(_scratch.NewSqlite(), ("clock", "live"), ("speed", "1"));

        Assert.Equal("live", (await sandbox.Http.SendAsync("/v1/clock")).Json.GetProperty("mode").GetString());
        (await sandbox.Http.SendAsync("/v1/clock", """{"speed":2}""")).AssertProblem(409, "live");
        (await sandbox.Http.SubmitAsync("""{"type":"day","date":"2100-01-04"}""")).AssertProblem(409, "simulated");
    }

    [Fact]
    public async Task A_full_queue_is_429_a_time_out_says_that_a_retry_is_safe_and_it_is()
    {
        var db = _scratch.NewSqlite();
        await using var sandbox = await Sandbox.StartAsync(
            db, ("limits.backlog", "6"), ("limits.command-timeout", "3s"));
        var orders = $"[{string.Join(',', Enumerable.Range(0, 6).Select(number => Order("ACME", $"b{number}")))}]";
        using (var blocker = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={db};Pooling=false"))
        {
            blocker.Open();
            blocker.Execute("BEGIN IMMEDIATE");

            // Whichever comes first fills the queue.
            var replies = (await Task.WhenAll(
                sandbox.Http.SubmitAsync(orders, "k"), sandbox.Http.SubmitAsync(orders, "k")))
                .OrderBy(reply => reply.Response.StatusCode).ToList();
            replies[0].AssertProblem(429, "limit of 6");
            replies[1].AssertProblem(503, "the outcome is unknown. A retry with the same idempotency key is safe");
        }

        await Wait.UntilAsync(
            "the retry", async () => (await sandbox.Http.SubmitAsync(orders, "k")).Response.IsSuccessStatusCode);
        Assert.Equal(Enumerable.Repeat("accepted", 6), (await sandbox.Http.SubmitAsync(orders, "k")).Each("type"));
        Assert.Contains(
            "\"orders\":6", (await sandbox.Http.SendAsync("/v1/symbols/ACME/book")).Body, StringComparison.Ordinal);
    }

    [PostgresFact]
    public async Task With_the_database_down_callers_get_503_and_trading_resumes_unaided()
    {
        var url = Postgres.NewDatabase();
        var name = new Uri(url).AbsolutePath[1..];
        await using var sandbox = await Sandbox.StartAsync(url);
        using var server = new Npgsql.NpgsqlConnection(PostgresUrl.Read(Postgres.Server!).ConnectionString);
        server.Open();
        server.Execute($"ALTER DATABASE {name} ALLOW_CONNECTIONS false");
        server.Execute("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = @p0", name);

        (await sandbox.Http.SubmitAsync(Order("ACME", "b"), "k")).AssertProblem(503, "database");
        (await sandbox.Http.SendAsync("/readyz")).AssertProblem(503, "database");
        (await sandbox.Http.SubmitAsync(Order("ACME", "never"))).AssertProblem(503, "Nothing was applied");
        Assert.True((await sandbox.Http.SendAsync("/healthz")).Response.IsSuccessStatusCode);

        server.Execute($"ALTER DATABASE {name} ALLOW_CONNECTIONS true");
        await Wait.UntilAsync(
            "the retry",
            async () => (await sandbox.Http.SubmitAsync(Order("ACME", "b"), "k")).Response.IsSuccessStatusCode);
        Assert.Contains(
            "\"orders\":1", (await sandbox.Http.SendAsync("/v1/symbols/ACME/book")).Body, StringComparison.Ordinal);
    }

    public void Dispose() => _scratch.Dispose();
}
