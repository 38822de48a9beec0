using System.Text;

namespace Uncross.Formats.Tests;

public class CommandBatchTests
{
    private const string Cancel = """{"type":"cancel","symbol":"ACME","id":"1"}""";

    [Theory]
    [InlineData(Cancel, 1)]
    [InlineData("[]", 0)]
    [InlineData($"[\n{Cancel},\n{Cancel}\n]\n", 2)]
    public void A_body_is_one_command_or_an_array(string body, int count)
    {
        var cancel = new AddressedCommand(new Symbol("ACME"), new CancelOrder(new OrderKey("FIRM1", "1")));

        Assert.Equal(Enumerable.Repeat(cancel, count), Read(body));
    }

    [Theory]
    [InlineData("", "one JSON command")]
    [InlineData(Cancel + Cancel, "not valid JSON")]
    [InlineData($"[{Cancel}", "not valid JSON")]
    [InlineData($"[{Cancel},7]", "line 2: a command is one JSON object")]
    [InlineData("""{"time":"10:00:00","type":"breaker","level":1}""", "field 'time'")]
    [InlineData("""{"type":"refuse","symbol":"A","request":"order","reason":"offTick","text":"x"}""", "files only")]
    public void A_faulty_body_is_named(string body, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(body)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_batch_has_a_limit()
    {
        static string Batch(int count) => $"[{string.Join(',', Enumerable.Repeat(Cancel, count))}]";

        Assert.Equal(FileLimits.MaxBatch, Read(Batch(FileLimits.MaxBatch)).Count);
        Assert.Contains(
            "limit of 10000",
            Assert.Throws<BadInputException>(() => Read(Batch(10_001))).Message,
            StringComparison.Ordinal);
    }

    private static IReadOnlyList<AddressedCommand> Read(string body) =>
        CommandBatch.Read(Encoding.UTF8.GetBytes(body), VenueRules.Default, "FIRM1");
}
