using System.Text.Json;
using System.Text.RegularExpressions;

namespace Uncross.History.Tests;

/// <summary>A day with two halts, a renamed order, and an id meant to do harm.</summary>
public sealed class TwoHalts : IAsyncLifetime
{
    private const string Day = """
        {"type":"day","date":"2017-12-01"}
        {"time":"07:00:00","type":"list","symbol":"ACME","previousClose":20}
        {"time":"10:00:00","type":"halt","symbol":"ACME"}
        {"type":"order","symbol":"ACME","id":"b1","side":"buy","qty":300,"price":20.5}
        {"type":"order","symbol":"ACME","id":"s1","side":"sell","qty":100,"price":20.2}
        {"time":"11:00:00","type":"replace","symbol":"ACME","id":"b1","newId":"b2","price":20.4}
        {"type":"order","symbol":"ACME","id":"=1+1\u001b[2J","side":"buy","qty":100,"price":20.4}
        {"time":"11:00:00.000000001","type":"order","symbol":"ACME","id":"s2","side":"sell","qty":50,"price":20}
        {"time":"12:00:00","type":"halt","symbol":"ACME"}
        {"type":"order","symbol":"ACME","id":"s3","side":"sell","qty":150,"price":"market"}
        """;

    internal Scratch Scratch { get; } = new();

    public Task InitializeAsync() =>
        Scratch.UncrossAsync("run", Scratch.Write("day.jsonl", Day), "--db", "day.db", "--until", "13:00:00");

    public Task DisposeAsync()
    {
        Scratch.Dispose();
        return Task.CompletedTask;
    }
}

public partial class QuestionTests(TwoHalts day) : IClassFixture<TwoHalts>
{
    [Fact]
    public async Task Json_gives_the_last_of_several_halts_and_number_picks_another()
    {
        var (last, first) = (
            await JsonAsync("explain ACME --auction halt"), await JsonAsync("explain ACME --auction halt --number 1"));

        Assert.Equal("12:05:00 20.20 150", Fields(last, "time", "price", "qty"));
        Assert.Equal("10:05:00 20.20 100", Fields(first, "time", "price", "qty"));
        Assert.Equal(first.GetProperty("steps").ToString(),
            Assert.Single(last.GetProperty("earlier").EnumerateArray()).GetProperty("steps").ToString());
    }

    [Fact]
    public async Task The_book_changes_at_the_very_nanosecond()
    {
        var (before, after) = (
            await JsonAsync("book ACME --at 11:00:00"), await JsonAsync("book ACME --at 11:00:00.000000001"));

        Assert.Equal("20.40 300 2", Fields(before.GetProperty("bids")[0], "price", "qty", "orders"));
        Assert.Equal("20.40 250 2", Fields(after.GetProperty("bids")[0], "price", "qty", "orders"));
    }

    [Fact]
    public async Task An_order_is_found_under_either_id()
    {
        var life = await JsonAsync("explain ACME --order b1");

        Assert.Equal("b2 300 0 It filled in full: 300.", Fields(life, "id", "filled", "open", "why"));
        Assert.Equal(life.ToString(), (await JsonAsync("explain ACME --order b2")).ToString());
    }

    [Fact]
    public async Task An_order_that_missed_out_says_who_was_ahead_and_its_id_cannot_act_on_the_terminal()
    {
        var text = await day.Scratch.UncrossAsync("explain", "ACME", "--order", "=1+1\u001b[2J", "--db", "day.db");

        Assert.Contains("50 traded at its price with orders ahead of it", text, StringComparison.Ordinal);
        Assert.Contains("150 traded at 20.20, and 150 on its side were ahead of it", text, StringComparison.Ordinal);
        Assert.DoesNotContain(
            '\u001b', text + await day.Scratch.UncrossAsync("book", "ACME", "--at", "12:00", "--db", "day.db"));
    }

    [Theory]
    [InlineData("book ACNE --at 10:00", "It has ACME.")]
    [InlineData("book ACME --at 06:59:59", "from 2017-12-01 07:00:00 to 2017-12-01 13:00:00")]
    [InlineData("book ACME --at 13:00:01", "from 2017-12-01 07:00:00 to 2017-12-01 13:00:00")]
    [InlineData("explain ACME --auction close", "It has open at 2017-12-01 09:30:00, halt at 2017-12-01 10:05:00")]
    [InlineData("explain ACME --auction halt --number 3", "at 10:05:00, 12:05:00")]
    [InlineData("explain ACME --order b9", "Its first orders are 'b1', 's1'")]
    [InlineData("explain ACME", "either --auction KIND or --order ID")]
    public async Task A_question_with_no_answer_says_what_there_is(string question, string words) =>
        (await day.Scratch.TryAsync([.. question.Split(' '), "--db", "day.db"])).AssertRefused(2, words);

    [Fact]
    public async Task An_export_plays_to_the_same_events()
    {
        var export = await day.Scratch.TryAsync("export", "--db", "day.db");

        Assert.Contains("--until 13:00:00", export.Errors, StringComparison.Ordinal);
        Assert.Equal(
            await day.Scratch.UncrossAsync("events", "--db", "day.db"),
            await day.Scratch.UncrossAsync(
                "run", day.Scratch.Write("again.jsonl", export.Output), "--until", "13:00:00", "--events", "-"));
    }

    [Theory]
    [InlineData("docs/explain.md")]
    [InlineData("README.md")]
    public async Task The_manuals_commands_print_what_it_shows(string page)
    {
        using var scratch = new Scratch();
        Directory.CreateSymbolicLink(scratch.PathOf("samples"), Checkout.PathOf("samples"));
        var examples = Example().Matches(await File.ReadAllTextAsync(Checkout.PathOf(page)));

        Assert.NotEmpty(examples);
        foreach (var example in examples.Select(match => match.Groups))
        {
            var printed = await scratch.UncrossAsync(example["command"].Value.Split(' '));
            Assert.StartsWith(example["output"].Value, printed, StringComparison.Ordinal);
        }
    }

    private static string Fields(JsonElement json, params string[] names) =>
        string.Join(' ', names.Select(name => json.GetProperty(name)));

    [GeneratedRegex(@"```console\n\$ (scripts/)?uncross (?<command>[^\n]*)\n(?<output>[^`]*)```")]
    private static partial Regex Example();

    private async Task<JsonElement> JsonAsync(string question) =>
        JsonElement.Parse(await day.Scratch.UncrossAsync([.. question.Split(' '), "--json", "--db", "day.db"]));
}
