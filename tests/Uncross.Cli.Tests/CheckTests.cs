using System.Xml.Linq;
using Uncross.Formats;

namespace Uncross.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private const string Crossing = """
        {"type":"day","date":"2017-12-01"}
        {"type":"list","symbol":"ACME","previousClose":20}
        {"time":"10:00","type":"order","symbol":"ACME","id":"<b>&","side":"buy","qty":300,"price":20.10}
        {"time":"10:01","type":"order","symbol":"ACME","id":"s","side":"sell","qty":100,"price":20}

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_projects_own_cases_pass()
    {
        string[] folders = [Checkout.PathOf("tests/Uncross.Market.Tests/Cases"), Checkout.PathOf("samples/cases")];
        var count = folders.Sum(folder => Directory.GetFiles(folder, "*.jsonl", SearchOption.AllDirectories).Length);

        Assert.Equal($"{count} passed, 0 failed\n", await _scratch.UncrossAsync(["check", .. folders]));
    }

    [Theory]
    [InlineData("{'type':'trade','price':20.1,'qty':100.0,'time':'10:01:00.000','buyId':'<b>&'}", null)]
    [InlineData(
        "{'type':'trade'}|{'type':'auction','kind':'close','qty':0,'price':null}|{'type':'elected','none':true}", null)]
    [InlineData("{'type':'trade','price':20,'qty':100}", "line 5: ACME trade, number 1, has price 20.10, not 20")]
    [InlineData("{'type':'trade','qty':'100'}", "has qty 100, not \"100\"")]
    [InlineData("{'type':'trade','sellId':null}", "has sellId \"s\", not absent")]
    [InlineData(
        "{'type':'trade'}|{'type':'trade'}", "line 6: ACME trade, number 2, is missing: 2 expected, 1 happened")]
    [InlineData("{'type':'official','kind':'open'}", "ACME trade, number 1, is unexpected")]
    [InlineData(
        "{'type':'trade'}|{'type':'cancelled','id':'<b>&','none':true}",
        "cancelled with id <b>&, number 1, is unexpected")]
    public void A_difference_is_named(string expectations, string? headline)
    {
        var result = Check(expectations);

        Assert.Null(result.Error);
        Assert.Equal(headline is null ? 0 : 1, result.Differences.Count);
        Assert.All(result.Differences, found => Assert.Contains(headline!, found.Headline, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{'type':'trades','none':true}", "did you mean 'trade'")]
    [InlineData("{'type':'trade','prise':null}", "did you mean 'price'")]
    [InlineData("{'type':'trade','symbol':'ACNE','none':true}", "did you mean 'ACME'")]
    [InlineData("{'type':'trade','time':'noon'}", "not a time")]
    [InlineData("{'qty':100}", "with a type")]
    [InlineData("{'type':'trade'", "not valid JSON")]
    public void A_malformed_expectation_is_an_error_and_cannot_pass(string expectation, string cause)
    {
        var result = Check(expectation);

        Assert.False(result.HasPassed);
        Assert.Contains("line 5", result.Error, StringComparison.Ordinal);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_exit_code_and_the_JUnit_file_tell_differences_from_errors_and_text_stays_text()
    {
        Directory.CreateDirectory(_scratch.PathOf("cases"));
        _scratch.Write("cases/right.jsonl", Crossing + """#= {"type":"trade"}""");
        _scratch.Write("cases/<wrong>&\u0001.jsonl", Crossing + """#= {"type":"trade","buyId":"]]></failure>"}""");
        _scratch.Write("broken.jsonl", "{}");

        var differing = await _scratch.TryAsync("check", "cases");
        var broken = await _scratch.TryAsync("check", "cases", "broken.jsonl", "--junit", "out.xml");

        Assert.Equal((1, 2), (differing.Code, broken.Code));
        Assert.EndsWith("1 passed, 1 failed\n", differing.Output, StringComparison.Ordinal);
        Assert.DoesNotContain('\u0001', differing.Output);
        var report = XDocument.Load(_scratch.PathOf("out.xml")).Root!;
        Assert.Equal(
            "3 1 1",
            $"{(int?)report.Attribute("tests")} {(int?)report.Attribute("failures")} "
            + $"{(int?)report.Attribute("errors")}");
        var failure = Assert.Single(report.Descendants("failure"));
        Assert.Equal("<wrong>&\\u0001.jsonl", (string?)failure.Parent!.Attribute("name"));
        Assert.Contains("\"]]></failure>\"", failure.Value, StringComparison.Ordinal);
    }

    private CaseResult Check(string expectations)
    {
        var lines = expectations.Replace('\'', '"').Split('|').Select(line => $"#= {line}\n");
        return CaseResult.Of(_scratch.Write("case.jsonl", Crossing + string.Concat(lines)), VenueRules.Default);
    }
}
