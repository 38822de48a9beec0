using static Uncross.Formats.Tests.Files;

namespace Uncross.Formats.Tests;

public class ScenarioTests
{
    private const string Order = """{"type":"order","symbol":"ACME","id":"b","side":"buy",""";

    [Fact]
    public void Every_command_is_written_back_as_it_was_read()
    {
        var lines = Read(EveryCommand);

        Assert.Equal(EveryCommand, Written(lines));
        Assert.Equal(
            CommandTable.All.Select(shape => shape.Type).Order(),
            lines.Select(line => line.Command.Type).Distinct().Order());
    }

    [Fact]
    public void A_line_takes_the_time_of_the_one_before_and_a_day_starts_at_midnight()
    {
        var lines = Read(Head + """
            {"time":"10:00:00","type":"order","symbol":"ACME","id":7,"side":"buy","qty":100,"price":20.1}
            # a comment

            {"type":"cancel","symbol":"ACME","id":"7"}
            {"type":"day","date":"2017-12-25"}
            {"type":"breaker","level":9}
            """);

        var friday = new DateOnly(2017, 12, 1);
        var christmas = new DateOnly(2017, 12, 25);
        var ten = TimeOfDay.At(10, 0);
        var acme = new Symbol("ACME");
        var order = new OrderKey("HOUSE", "7");
        Assert.Equal(
            [
                new(1, friday, default, null, new StartDay(friday, DayKind.Full, RuleSettings.Default)),
                new(2, friday, default, acme, new ListSymbol(new Listing { PreviousClose = Price.Of(20) })),
                new(3, friday, ten, acme,
                    new EnterOrder(order, new OrderTerms(Side.Buy, 100) { Limit = Price.Of(20.10m) })),
                new(6, friday, ten, acme, new CancelOrder(order)),
                new(7, christmas, default, null, new StartDay(christmas, DayKind.Closed, RuleSettings.Default)),
                new(8, christmas, default, null, new TripBreaker(9)),
            ],
            lines);
    }

    [Theory]
    [InlineData("0", "0", 0, 0)]
    [InlineData("-5", "-1.5", -5, -15_000)]
    [InlineData("1000000", "1e9", 1_000_000, 10_000_000_000_000)]
    [InlineData("1e2", "1e-4", 100, 1)]
    [InlineData("100.000", "20.100000000000000000000", 100, 201_000)]
    public void A_number_that_can_be_held_goes_on_to_the_rules(string qty, string price, int shares, long units)
    {
        var order = Assert.IsType<EnterOrder>(Read($"{Head}{Order}\"qty\":{qty},\"price\":{price}}}")[^1].Command);

        Assert.Equal((shares, new Price(units)), (order.Terms.Qty, order.Terms.Limit));
    }

    [Theory]
    [InlineData("100", "20.00001", RejectReason.OffTick)]
    [InlineData("100", "1e-400", RejectReason.OffTick)]
    [InlineData("100", "20.0000000000000000000000000000000000001", RejectReason.OffTick)]
    [InlineData("100", "1e400", RejectReason.InvalidPrice)]
    [InlineData("100", "-922337203685477.5808", RejectReason.InvalidPrice)]
    [InlineData("4294967396", "20", RejectReason.InvalidQty)]
    [InlineData("99999999999999999999999", "20", RejectReason.InvalidQty)]
    public void A_number_that_cannot_be_held_is_refused_and_the_file_goes_on(
        string qty, string price, RejectReason reason)
    {
        var refuse = Assert.IsType<Refuse>(Read($"{Head}{Order}\"qty\":{qty},\"price\":{price}}}")[^1].Command);

        Assert.Equal(
            (CommandType.Order, new OrderKey("HOUSE", "b"), reason), (refuse.Request, refuse.Order, refuse.Reason));
    }

    [Theory]
    [InlineData(Order + "\"qty\":1}", "price", "missing")]
    [InlineData(Order + "\"price\":1}", "qty", "missing")]
    [InlineData(Order + "\"qty\":1,\"prcie\":1}", "prcie", "did you mean 'price'?")]
    [InlineData(Order + "\"quantity\":1,\"price\":1}", "quantity", "did you mean 'qty'?")]
    [InlineData(Order + "\"qty\":1,\"qty\":2,\"price\":1}", "qty", "twice")]
    [InlineData(Order + "\"qty\":1.5,\"price\":1}", "qty", "not a whole number")]
    [InlineData(Order + "\"qty\":true,\"price\":1}", "qty", "not a number")]
    [InlineData(Order + "\"qty\":[1],\"price\":1}", "qty", "nested")]
    [InlineData(Order + "\"qty\":1,\"price\":\"NaN\"}", "price", "not a number")]
    [InlineData(Order + "\"qty\":1,\"price\":1,\"tif\":\"opne\"}", "tif", "did you mean 'open'?")]
    [InlineData(Order + "\"qty\":1,\"price\":1,\"iso\":2}", "iso", "true or false")]
    [InlineData(Order + "\"qty\":1,\"price\":1,\"bid\":1}", "bid", "does not take")]
    [InlineData(Order + "\"qty\":1,\"price\":1,\"time\":\"24:00:00\"}", "time", "not on the clock")]
    [InlineData(Order + "\"qty\":1,\"price\":1,\"time\":\"10:00:00.0000000001\"}", "time", "nanosecond")]
    [InlineData(Order + "\"qty\":01,\"price\":1}", null, "not valid JSON")]
    [InlineData(Order + "\"qty\":1,\"price\":1} x", null, "not valid JSON")]
    [InlineData(Order, null, "not valid JSON")]
    [InlineData("[1]", null, "one JSON object")]
    [InlineData("""{"symbol":"ACME"}""", "type", "missing")]
    [InlineData("""{"type":"underlying","symbol":"ACME"}""", "type", "is not one of")]
    [InlineData("""{"type":"cancel","symbol":"ACME","id":"\ud800"}""", "id", "half of a character")]
    [InlineData("""{"type":"cancel","symbol":"ACME","id":true}""", "id", "takes text")]
    [InlineData(
        """{"type":"resume","symbol":"acme"}""",
        "symbol",
        "not listed: no 'list' line for it comes before this one; did you mean 'ACME'?")]
    [InlineData("""{"type":"breaker","symbol":"ACME","level":1}""", "symbol", "does not take")]
    [InlineData("""{"type":"list","symbol":"ACME","previousClose":1}""", "symbol", "already listed, on line 2")]
    [InlineData("""{"type":"list","symbol":"B"}""", "previousClose", "needs previousClose")]
    [InlineData("""{"type":"list","symbol":"B","previousClose":1.00001}""", "previousClose", "finer")]
    [InlineData("""{"type":"list","symbol":"B","kind":"option","underlying":"C"}""", "underlying", "not listed")]
    [InlineData("""{"type":"list","symbol":"B","kind":"option","underlying":"B"}""", "underlying", "is an option")]
    [InlineData("""{"type":"day","date":"2017-12-01"}""", "date", "not later")]
    [InlineData("""{"type":"day","date":"2018-02-30"}""", "date", "not a date")]
    [InlineData("""{"type":"day","date":"2018-02-01","rules":{"opne":"09:00"}}""", "rules", "did you mean 'open'?")]
    [InlineData("""{"type":"outage","time":"10:00:00","until":"09:00:00"}""", "until", "before the outage starts")]
    public void A_malformed_line_is_named_with_its_field_and_cause(string line, string? field, string cause)
    {
        var error = Assert.Single(ErrorsIn(Head + line));

        Assert.Equal(("day.csv", 3, field), (error.Source, error.Line, error.Field));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"time":"10:00:00","type":"breaker","level":1}""", "never goes backwards")]
    [InlineData("""{"time":"09:00:00","type":"outage","until":"10:00:00"}""", "inside the outage")]
    public void Time_never_goes_back(string before, string cause)
    {
        var error = Assert.Single(
            ErrorsIn($$"""{{Head}}{{before}}{{"\n"}}{"time":"09:59:59.9","type":"resume","symbol":"ACME"}"""));

        Assert.Equal((4, "time"), (error.Line, error.Field));
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\n# nothing\n", "empty")]
    [InlineData("type,date\n", "empty")]
    [InlineData("hello\n", "neither JSON Lines")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("""{"type":"list","symbol":"A","previousClose":1}""", "starts with a 'day' line")]
    public void A_file_that_is_no_scenario_says_so(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(ErrorsIn(text)).Cause, StringComparison.Ordinal);

    [Fact]
    public void The_first_twenty_errors_are_reported()
    {
        var errors = ErrorsIn(Head + string.Concat(Enumerable.Repeat("{}\n", 50)));

        Assert.Equal(Enumerable.Range(3, 20), errors.Select(error => (int)error.Line));
    }

    [Fact]
    public void A_bad_listing_is_one_error_and_not_one_for_each_of_its_orders() =>
        Assert.Single(ErrorsIn(Head + """
            {"type":"list","symbol":"B","previousClose":"x"}
            {"type":"cancel","symbol":"B","id":"1"}
            """));

    [Fact]
    public void Limits_are_named()
    {
        static void Names(string limit, string text) =>
            Assert.Contains(limit, Assert.Single(ErrorsIn(text)).Cause, StringComparison.Ordinal);

        Names("limit of 64", $$"""{{Head}}{"type":"cancel","symbol":"ACME","id":"{{new string('x', 65)}}"}""");
        Names("1 to 32", $$"""{{Head}}{"type":"resume","symbol":"{{new string('x', 33)}}"}""");
        Names("limit of 1048576", Head + new string(' ', 2_000_000));
        Names("limit of 1048576", "type,date\nday,\"" + string.Concat(Enumerable.Repeat("x\n", 600_000)));
        Names("depth", Head + """{"rules":{"a":""" + new string('[', 5000));
        var listings = string.Concat(Enumerable.Range(0, 100_001).Select(n => $"list,,S{n},1\n"));
        Names("limit of 100000", "type,date,symbol,previousClose\nday,2017-12-01\n" + listings);
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        static string Message(string path) => Assert.Throws<BadInputException>(() => InputFile.Open(path)).Message;

        Assert.Equal("no/such.csv: no such file", Message("no/such.csv"));
        Assert.Equal(".: this is a folder, not a file", Message("."));
    }

    [Fact]
    public void A_message_carries_no_control_character() =>
        Assert.DoesNotContain('\u001b', Assert.Single(ErrorsIn(Head + """{"\u001b[2J":1}""")).ToString());
}
