using static Uncross.Formats.Tests.Files;

namespace Uncross.Formats.Tests;

public class ReplayTests
{
    public const string Lobster = """
        34200.000000001,1,11,100,200100,-1
        34201,4,11,30,200100,-1
        34202.0000000010004,2,11,20,200100,-1
        34203,5,0,10,200050,1
        34204,3,11,50,200100,-1
        34205,3,7,50,200100,-1
        34206,7,0,0,-1,-1
        34207,7,0,0,0,-1
        34208,7,0,0,1,-1

        """;

    public const string Pitch = """
        S28800011A0000000000A1B000300ACME  0000201000Y
        28800012E0000000000A1000100000000000001
        28800011X0000000000A1000050
        28800014X0000000000A1000150
        28800015P0000000000A2B000010ACME  0000201050000000000002
        28800016E0000000000ZZ000100000000000003

        """;

    [Fact]
    public void Lobster_messages_become_orders() => Assert.Equal(
        Unfolded("""
        {"type":"day","date":"2019-03-04"}
        {"time":"09:30:00.000000001","type":"list","symbol":"BRK.B","kind":"stock","listing":"own",
            "previousClose":20.01}
        {"time":"09:30:00.000000001","type":"order","symbol":"BRK.B","member":"HOUSE","id":"11","side":"sell",
            "qty":100,"price":20.01,"tif":"gtx"}
        {"time":"09:30:01","type":"order","symbol":"BRK.B","member":"HOUSE","id":"x1-11","side":"buy",
            "qty":30,"price":20.01,"tif":"ioc"}
        {"time":"09:30:02.000000001","type":"replace","symbol":"BRK.B","member":"HOUSE","id":"11","qty":80}
        {"time":"09:30:03","type":"print","symbol":"BRK.B","venue":"NASDAQ","price":20.005,"qty":10}
        {"time":"09:30:04","type":"cancel","symbol":"BRK.B","member":"HOUSE","id":"11"}
        {"time":"09:30:06","type":"halt","symbol":"BRK.B","reason":"news"}
        {"time":"09:30:08","type":"resume","symbol":"BRK.B"}
        {"time":"09:30:08","type":"reschedule","symbol":"BRK.B","auction":"halt","to":"09:30:08.000000001","force":true}

        """),
        Written(
            Read(Lobster, ScenarioFormat.Lobster, "in_2001-01-01/BRK.B_2019-03-04_34200000_57600000_message_1.csv")));

    [Fact]
    public void Pitch_messages_become_orders() => Assert.Equal(
        Unfolded("""
        {"type":"day","date":"2017-12-01"}
        {"time":"08:00:00.011","type":"list","symbol":"ACME","kind":"stock","listing":"own","previousClose":20.10}
        {"time":"08:00:00.011","type":"order","symbol":"ACME","member":"HOUSE","id":"0000000000A1","side":"buy",
            "qty":300,"price":20.10,"tif":"gtx"}
        {"time":"08:00:00.012","type":"order","symbol":"ACME","member":"HOUSE","id":"x1-0000000000A1","side":"sell",
            "qty":100,"price":20.10,"tif":"ioc"}
        {"time":"08:00:00.012","type":"replace","symbol":"ACME","member":"HOUSE","id":"0000000000A1","qty":250}
        {"time":"08:00:00.014","type":"cancel","symbol":"ACME","member":"HOUSE","id":"0000000000A1"}
        {"time":"08:00:00.015","type":"print","symbol":"ACME","venue":"BATS","price":20.105,"qty":10}

        """),
        Written(Read(Pitch, ScenarioFormat.Pitch)));

    [Fact]
    public void What_was_assumed_or_passed_over_is_said_once()
    {
        using var scenario = new Scenario(InputFile.FromText("feed", Pitch), ScenarioFormat.Pitch, VenueRules.Default);
        Assert.Equal(scenario.Lines().ToList(), scenario.Lines().ToList());

        Assert.Collection(
            scenario.Notes,
            note => Assert.Contains("played on 2017-12-01", note, StringComparison.Ordinal),
            note => Assert.StartsWith("Passed over 1 of the file's lines", note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("34300,1,1,100,200100", null)]
    [InlineData("34300,1,1,100,200100,1,5,6", null)]
    [InlineData("34300,9,1,100,200100,1", "type")]
    [InlineData("34300,1,1,100,20.01,1", "price")]
    [InlineData("34300,1,1,100,0,1", "price")]
    [InlineData("34300,1,1,100,200100,0", "side")]
    [InlineData("34100,1,1,100,200100,1", "time")]
    [InlineData("#REF!,1,1,100,200100,1", "time")]
    [InlineData("86400,1,1,100,200100,1", "time")]
    public void A_malformed_Lobster_line_is_named(string line, string? field) =>
        Assert.Equal(
            [(10, field)],
            ErrorsIn(Lobster + line, ScenarioFormat.Lobster).Select(error => ((int)error.Line, error.Field)));

    [Theory]
    [InlineData("28800020A0000000000A1B000300ACME  00002", "price")]
    [InlineData("28800020A0000000000A1Q000300ACME  0000201000Y", "side")]
    [InlineData("28800020A0000000000A1B000300      0000201000Y", "symbol")]
    [InlineData("28800020?", "type")]
    [InlineData("28700000X0000000000A1000050", "time")]
    [InlineData("99999999X0000000000A1000050", "time")]
    public void A_malformed_Pitch_line_is_named(string line, string field) =>
        Assert.Equal(
            [(7, field)],
            ErrorsIn(Pitch + line, ScenarioFormat.Pitch).Select(error => ((int)error.Line, error.Field!)));

    [Theory]
    [InlineData("11", 30, 200_100, 1)]
    [InlineData("12", 30, 200_100, 0)]
    [InlineData("11", 29, 200_100, 0)]
    [InlineData("11", 30, 200_000, 0)]
    public void An_execution_scores_only_with_the_same_order_size_and_price(
        string resting, int qty, long price, int same)
    {
        var (score, incoming) = (new ReplayScore(), new OrderKey("HOUSE", ReplayScore.IdFor(2, "11")));

        score.Add(
            new Accepted(
                incoming, 2, new OrderTerms(Side.Buy, 30) { Limit = new Price(200_100), Tif = TimeInForce.Ioc }));
        var seller = new Party(new OrderKey("HOUSE", resting));
        score.Add(new Trade(1, TradeKind.Continuous, new Price(price), qty, new Party(incoming), seller));

        Assert.Equal((1, same), (score.Executions, score.Same));
    }
}
