using System.Text.RegularExpressions;

namespace Uncross.Cli.Tests;

public sealed class RunTests : IDisposable
{
    private const string Morning = """
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","previousClose":20}
        {"time":"09:00:00","type":"order","symbol":"ACME","id":"b1","side":"buy","qty":500,"price":20.10,"tif":"open"}
        {"time":"09:01","type":"order","symbol":"ACME","id":"s1","side":"sell","qty":300,"price":"market","tif":"open"}

        """;

    private const string Afternoon = """
        {"time":"15:00:00","type":"order","symbol":"ACME","id":"b2","side":"buy","qty":100,"price":20,"tif":"close"}
        {"type":"day","date":"2017-12-04"}

        """;

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task The_sample_day_prints_a_table_and_says_where_its_journal_is()
    {
        var run = await _scratch.TryAsync("run", Checkout.PathOf("samples/day.jsonl"), "--events", "events.jsonl");
        var db = Regex.Match(run.Errors, @"^The journal is (.*)\n$").Groups[1].Value;

        Assert.Matches(@"Symbol +Open +Close +Last +Trades +Volume +Auction", run.Output);
        Assert.All(
            ["open", "close", "halt", "ipo", "volatilityClose", "openingProcess", "marketClose"],
            kind => Assert.Matches($@" {kind} +[\d,]+ +\d+\.\d\d", run.Output));
        Assert.Equal(
            await File.ReadAllTextAsync(_scratch.PathOf("events.jsonl")),
            await _scratch.UncrossAsync("events", "--db", db));
        var open = await _scratch.UncrossAsync(
            "events", "--db", db, "--symbol", "ACME", "--type", "auction", "--date", "2017-12-01", "--from", "9:30",
            "--to", "9:30");
        Assert.Matches(
            @"^\{""date"":""2017-12-01"",""time"":""09:30:00"",""symbol"":""ACME"".*""type"":""auction"".*\}\n$", open);
        (await _scratch.TryAsync("events", "--db", db, "--symbol", "ACNE")).AssertRefused(2, "'ACNE'", "ACME");
    }

    [Fact]
    public async Task A_used_journal_takes_added_lines_and_days_and_no_other_file()
    {
        var morning = _scratch.Write("morning.jsonl", Morning);
        var whole = _scratch.Write("whole.jsonl", "# With a comment.\n" + Morning + Afternoon);
        Assert.Matches(
            @"ACME +20\.\d\d +- ", await _scratch.UncrossAsync("run", morning, "--db", "j.db", "--until", "12:00"));
        var resumed = await _scratch.UncrossAsync("run", whole, "--db", "j.db", "--events", "-");
        var bytes = await File.ReadAllBytesAsync(_scratch.PathOf("j.db"));
        var audit = await _scratch.UncrossAsync("audit", "--db", "j.db");
        Assert.Equal(bytes, await File.ReadAllBytesAsync(_scratch.PathOf("j.db")));

        Assert.Equal(await _scratch.UncrossAsync("run", whole, "--db", "fresh.db", "--events", "-"), resumed);
        Assert.Equal(resumed, await _scratch.UncrossAsync("run", whole, "--db", "j.db", "--events", "-"));
        (await _scratch.TryAsync("run", morning, "--db", "j.db")).AssertRefused(2, "different run");
        var changed = Morning.Replace("500", "501", StringComparison.Ordinal);
        var other = _scratch.Write("other.jsonl", changed + Afternoon + Afternoon.Split('\n')[0]);
        (await _scratch.TryAsync("run", other, "--db", "j.db")).AssertRefused(2, "different run");
        (await _scratch.TryAsync(
            "run", whole, "--db", "j.db", "--rules", _scratch.Write("rules.json", """{"extension":"2m"}""")))
            .AssertRefused(2, "same rules");
        Assert.Equal(audit, await _scratch.UncrossAsync("audit", "--db", "j.db"));
    }

    [Fact]
    public async Task Rules_are_journaled_and_a_cut_off_tail_fails_the_expected_digest()
    {
        var rules = _scratch.Write("rules.json", """{"open":"09:31:00"}""");
        Assert.Matches(
            @"""09:31:00"".*""type"":""trade""",
            await _scratch.UncrossAsync(
                "run", _scratch.Write("day.jsonl", Morning), "--db", "j.db", "--rules", rules, "--events", "-"));
        var digest = (await _scratch.UncrossAsync("audit", "--db", "j.db")).Split(' ')[^1].Trim();
        await _scratch.UncrossAsync("audit", "--db", "j.db", "--expect", digest);

        Execute("DELETE FROM journal WHERE ordering > (SELECT max(ordering) - 2 FROM journal)");
        Assert.Equal(1, (await _scratch.TryAsync("audit", "--db", "j.db", "--expect", digest)).Code);
        Execute("UPDATE journal SET message = substr(message, 2) WHERE persistence_id = 'symbol-ACME'");
        var audit = await _scratch.TryAsync("audit", "--db", "j.db");
        Assert.Equal(
            (1, "The journal does not hold.\nACME, seq 1: record 1 does not match its hash\n"),
            (audit.Code, audit.Output));
    }

    [Theory]
    [InlineData(Morning
        + """{"type":"order","symbol":"ACME","id":"x","side":"buy","qyt":1}""", "day.jsonl, line 5, field 'qyt'")]
    [InlineData(Morning + """{"type":"cancel","symbol":"NONE","id":"x"}""", "day.jsonl, line 5, field 'symbol'")]
    [InlineData(Morning
        + """{"time":"08:00:00","type":"cancel","symbol":"ACME","id":"x"}""", "day.jsonl, line 5, field 'time'")]
    [InlineData("", "empty")]
    public async Task A_bad_file_is_named_and_nothing_is_written(string text, string message)
    {
        var events = _scratch.Write("events.jsonl", "kept");
        (await _scratch.TryAsync("run", _scratch.Write("day.jsonl", text), "--db", "j.db", "--events", events))
            .AssertRefused(2, message);

        Assert.Equal("kept", await File.ReadAllTextAsync(events));
        Assert.Equal(2, Directory.GetFileSystemEntries(_scratch.Folder).Length);
    }

    [Theory]
    [InlineData("run none.jsonl", "none.jsonl")]
    [InlineData("run day.jsonl --db day.jsonl", "not an Uncross journal")]
    [InlineData("run day.jsonl --events day.jsonl", "would overwrite")]
    [InlineData("run day.jsonl --events no/such.jsonl", "cannot be written")]
    [InlineData("run day.jsonl --until noonish", "--until")]
    [InlineData("run day.jsonl --format xml", "lobster")]
    [InlineData("audit", "--db")]
    [InlineData("audit --db none.db", "no journal")]
    [InlineData("serve --http 0.0.0.0:0", "loopback")]
    [InlineData("dance", "dance")]
    public async Task Bad_usage_is_exit_2_and_changes_nothing(string line, string message)
    {
        var day = _scratch.Write("day.jsonl", Morning);
        (await _scratch.TryAsync(line.Split(' '))).AssertRefused(2, message);

        Assert.Equal([day], Directory.GetFileSystemEntries(_scratch.Folder));
        Assert.Equal(Morning, await File.ReadAllTextAsync(day));
    }

    [Fact]
    public async Task A_journal_that_another_process_writes_is_refused()
    {
        using var held = JournalDatabase.Open(_scratch.PathOf("j.db"), JournalAccess.WriteAlone);

        (await _scratch.TryAsync("run", _scratch.Write("day.jsonl", Morning), "--db", "j.db"))
            .AssertRefused(2, "locked");
    }

    [Fact]
    public async Task Every_command_has_help_with_an_example()
    {
        var help = await _scratch.UncrossAsync("--help");
        var commands = Regex.Matches(
            help.Split("Commands:")[1].Split("Example")[0], @"^  (\w+)", RegexOptions.Multiline);

        Assert.True(commands.Count >= 4);
        await Assert.AllAsync(commands.Select(match => match.Groups[1].Value), async command =>
            Assert.Matches($@"Examples?:\n.*uncross {command}", await _scratch.UncrossAsync(command, "--help")));
    }

    public void Dispose() => _scratch.Dispose();

    private void Execute(string sql)
    {
        using var database = JournalDatabase.Open(_scratch.PathOf("j.db"), JournalAccess.WriteAlone);
        using var connection = database.Connect();
        connection.Execute(sql);
    }
}
