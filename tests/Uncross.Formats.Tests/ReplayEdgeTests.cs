using static Uncross.Formats.Tests.Files;

namespace Uncross.Formats.Tests;

/// <summary>Halts at the edges of market data, its opening book, and the forms in which people save it.</summary>
public class ReplayEdgeTests
{
    private const string Name = "ACME_2019-05-10_message_1.csv";
    private const string Plain = "34200.5,1,16113575,1000,200500,-1\n34201,4,16113575,1000,200500,-1\n";

    // H halts, Q starts quoting and R resumes. B and S are orders that cross, and X executes 100 of the buy.
    [Theory]
    [InlineData("34200 H|34300 B|34400 S|39600 R", "halt 200")]
    [InlineData("34300 B|34400 S|39000 Q|39600 R", "halt 200")]
    [InlineData("34300 B|34400 S|39600 R", "halt 200")]
    [InlineData("34200 Q|34300 B|34400 S|39600 R", "halt 200")]
    [InlineData("25000 H|34300 B|34400 S|39600 R", "halt 200")]
    [InlineData("30000 H|30100 B|30200 S|31000 R", "halt 200")]
    [InlineData("34200 R|34300 B|34400 S", "continuous 200")]
    [InlineData("34200 H|34250 R|34300 B|34400 S", "continuous 200")]
    [InlineData("34300 B|34310 H|34320 H|34400 S|39600 R|39700 R", "halt 200")]
    [InlineData("34300 B|34300 H|34300 S|34300 R|34300 X", "halt 200|continuous 100")]
    [InlineData("34300 B|34310 H|39600 R|39600 S", "continuous 200")]
    [InlineData("34300 B|34310 H|39600 R|39600 H|39600 S|39600 R", "halt 200")]
    [InlineData("34300 B|34310 X|34320 R|34330 S", "continuous 100|continuous 200")]
    [InlineData("34300 B|57000 H|57100 S|57300 R|57400 X", "halt 200|continuous 100")]
    [InlineData("34300 B|57000 H|57100 S|58000 R", "halt 200")]
    [InlineData("34300 B|34310 H|34400 S", "")]
    public void Orders_wait_in_a_halt_and_trade_at_its_end_and_nothing_is_rejected(string rows, string trades)
    {
        var codes = new Dictionary<string, string>
        {
            ["H"] = "7,0,0,-1,-1",
            ["Q"] = "7,0,0,0,-1",
            ["R"] = "7,0,0,1,-1",
            ["B"] = "1,1,300,201000,1",
            ["S"] = "1,2,200,200000,-1",
            ["X"] = "4,1,100,201000,1",
        };
        var text = string.Concat(
            rows.Split('|').Select(row => row.Split(' ')).Select(row => $"{row[0]},{codes[row[1]]}\n"));

        Assert.Equal(trades, TradesOf(Read(text, ScenarioFormat.Lobster, Name)));
    }

    [Fact]
    public void Text_PITCH_halts_and_resumes_each_symbol() => Assert.Equal("halt 200|continuous 100", TradesOf(Read(
        """
        S28800000HOTHER   T0
        S36000000HACME    H0
        S36001000A0000000000A1B000300ACME  0000201000Y
        S36002000A0000000000A2S000200ACME  0000200000Y
        S36003000HACME    Q0
        S36004000HACME    T0
        S36004000E0000000000A1000100000000000001
        """,
        ScenarioFormat.Pitch)));

    [Theory]
    [InlineData(
        "sep=,\nACME, on 10 "
        + "May\n\"34,200.5\",1,\"16,113,575\",\"1,000\",\"200,500\",-1\n\"34,201\",4,16113575,1000,200500,-1")]
    [InlineData(
        "sep=;\r\n;;;;;\r\n34200,5;1;16113575;1 000;200500;\u22121\r\n34.201,0;4;16.113.575;1000;200500;-1\r\n\u001a")]
    [InlineData(
        "# 1, 2, 3\n34200.5|1|16113575|1000.0|2.005E+05|-1||\n# Then the fill.\n34201|4|1.6113575E+07|1000|200500|-1")]
    [InlineData(",Orders\n,34200.5,1,,16113575,1000,200500,-1\n,34201,4,,16113575,1000,200500,-1")]
    [InlineData("9:30:00.5\t1\t16113575\t1000\t200500\t-1\n09:30:01\t4\t16113575\t1000\t200500\t-1")]
    [InlineData(
        ",Time,Type,Order ID,Price,Size,Direction,Notes\n0,34200.5,1,16113575,200500,1000,-1,\"a, "
        + "b\"\n1,34201,4,16113575,200500,1000,-1")]
    public void A_file_from_a_spreadsheet_reads_as_the_plain_one(string saved) => Assert.Equal(
        Written(Read(Plain, ScenarioFormat.Lobster, Name)), Written(Read(saved, ScenarioFormat.Lobster, Name)));

    [Theory]
    [InlineData("34200,1,1.61136E+07,100,200500,1", "id", "lost its last digits")]
    [InlineData("34200;1;1;1.000;200500;1", "size", "ambiguous")]
    [InlineData("34200,1,1,lots,200500,1", "size", "whole number")]
    public void A_first_row_that_could_be_misread_is_an_error(string row, string field, string cause)
    {
        var error = Assert.Single(ErrorsIn(row, ScenarioFormat.Lobster));

        Assert.Equal(field, error.Field);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Plain, "--format lobster")]
    [InlineData("time,type,id,size,price,direction\n" + Plain, "--format lobster")]
    [InlineData(ReplayTests.Pitch, "--format pitch")]
    public void Market_data_without_its_format_gets_that_hint(string text, string hint) =>
        Assert.Contains(hint, Assert.Single(ErrorsIn(text)).Cause, StringComparison.Ordinal);

    [Fact]
    public void The_orderbook_gives_the_opening_book_and_later_rows_take_from_it()
    {
        var lines = WithBook(
            "201000,500,200000,130,202000,70,-9999999999,0",
            "34200,1,9,30,200000,1\n34201,3,5,200,201000,-1\n34202,4,6,100,200000,1");

        var market = new RulesVenue();
        lines.ForEach(market.Play);

        var depth = market["ACME"].Market.Depth();
        Assert.Equal([new(Price.Of(20), 30, 1)], depth.Bids);
        Assert.Equal([new(Price.Of(20.10m), 300, 1), new(Price.Of(20.20m), 70, 1)], depth.Asks);
        Assert.Equal(2, market["ACME"].Market.Listing!.Tier);
    }

    [Theory]
    [InlineData("201000,500,199000,130", "do not belong together")]
    [InlineData("34200,1,9,30,200000,1", "4 columns for each level")]
    [InlineData("", "no rows")]
    public void A_wrong_orderbook_is_named(string book, string cause)
    {
        var error = Assert.Throws<BadInputException>(() => WithBook(book, "34200,1,9,30,200000,1"));

        Assert.Matches($"book.csv.*{cause}", error.Message);
    }

    private static List<ScenarioLine> WithBook(string book, string messages)
    {
        using var scratch = new Scratch();
        var options = new ReplayOptions(Tier: 2, scratch.Write("book.csv", book));
        using var scenario = Scenario.Open(
            scratch.Write(Name, messages), ScenarioFormat.Lobster, VenueRules.Default, options);
        return [.. scenario.Lines()];
    }

    private static string TradesOf(List<ScenarioLine> lines)
    {
        var log = new RulesVenue().PlayToEnd(lines)["ACME"].Log;
        Assert.Empty(log.OfType<Rejected>());
        return string.Join(
            '|', log.OfType<Trade>().Select(trade => $"{Keywords<TradeKind>.NameOf(trade.Kind)} {trade.Qty}"));
    }
}
