using System.Text.Json.Nodes;

namespace Uncross.Market.Tests;

/// <summary>
/// Plays each scenario in the Cases folder, and compares its events with the scenario's <c>#=</c> comments.
/// For every kind of event that a case mentions, exactly those events must happen, in order. A kind is an event type
/// in one symbol, narrowed for some types by the field that <see cref="NarrowedBy"/> names. Only the fields written
/// are compared, null means absent, and <c>"none": true</c> means that there is no such event. A case that mentions
/// no trade, or no rejection, expects none.
/// </summary>
public class CaseTests
{
    private const string ExpectationMark = "#=";

    private static readonly string Folder = Checkout.PathOf("tests/Uncross.Market.Tests/Cases");

    private static readonly Dictionary<string, string> NarrowedBy = new()
    {
        ["auction"] = "kind",
        ["official"] = "kind",
        ["phase"] = "phase",
        ["cancelled"] = "id",
        ["matched"] = "id",
        ["auctionUpdate"] = "time",
        ["bands"] = "time",
    };

    public static TheoryData<string> Cases { get; } =
    [
        .. Directory.GetFiles(Folder, "*.jsonl", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder, path))
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_the_events_that_it_expects(string name) => Assert.Empty(Faults(Read(name)));

    [Theory]
    [InlineData("\"qty\":500,\"price\":8.05}\n", "\"qty\":500,\"price\":8.06}\n", "wanted")]
    [InlineData("\"id\":\"b1\",\"time\":\"10:02:00\"", "\"id\":null,\"time\":\"10:02:00\"", "wanted")]
    [InlineData("#= {\"type\":\"elected\"", "#= {\"type\":\"busted\"", "missing")]
    [InlineData("#= {\"type\":\"elected\"", "#= {\"none\":true,\"type\":\"elected\"", "unexpected")]
    [InlineData("#= {\"type\":\"trade\"", "# {\"type\":\"trade\"", "unexpected")]
    public void A_wrong_expectation_is_a_fault(string right, string wrong, string fault)
    {
        var lines = Read("stops/filing-example-1a.jsonl").Split('\n').Select(line => line + "\n");
        var corrupted = string.Concat(lines.Select(line => IsExpectation(line) ? line.Replace(right, wrong) : line));

        Assert.StartsWith(fault, Assert.Single(Faults(corrupted)));
    }

    private static string Read(string name) => File.ReadAllText(Path.Combine(Folder, name));

    private static bool IsExpectation(string line) => line.StartsWith(ExpectationMark, StringComparison.Ordinal);

    private static IEnumerable<string> Faults(string text)
    {
        var commands = Scenario.Parse(text);
        var venue = new RulesVenue().PlayToEnd(commands);
        var symbols = commands.Where(line => line.Command is ListSymbol)
            .Select(line => line.Symbol!.Value.Name)
            .ToList();
        var actual = symbols.SelectMany(symbol => EventsOf(venue[symbol])).ToLookup(KindOf);
        var expected = ExpectationsIn(text, symbols[0]).ToLookup(KindOf);
        var alwaysCompared = symbols.SelectMany(symbol => new Kind[] { new(symbol, "trade"), new(symbol, "rejected") });
        return expected.Select(group => group.Key)
            .Union(alwaysCompared)
            .Select(kind => FirstFault([.. expected[kind].Where(IsAnEvent)], [.. actual[kind]]))
            .OfType<string>();
    }

    private static List<JsonObject> EventsOf(Player player)
    {
        var events = player.Log.Published
            .Select(stamped => JsonNode.Parse(EventJsonWriter.ToJson(player.Market.Symbol, stamped))!.AsObject())
            .ToList();

        Assert.NotEmpty(events);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(happened => (int)happened["seq"]!));
        return events;
    }

    private static List<JsonObject> ExpectationsIn(string text, string defaultSymbol)
    {
        var expectations = text.Split('\n')
            .Where(IsExpectation)
            .Select(line => JsonNode.Parse(line[ExpectationMark.Length..])!.AsObject())
            .ToList();
        foreach (var expectation in expectations)
        {
            expectation["symbol"] ??= defaultSymbol;
        }

        Assert.NotEmpty(expectations);
        return expectations;
    }

    private static bool IsAnEvent(JsonObject expectation) => (bool?)expectation["none"] != true;

    private static string? FirstFault(List<JsonObject> expected, List<JsonObject> actual)
    {
        foreach (var (wanted, got) in expected.Zip(actual))
        {
            if (wanted.Any(field => !Equals(ValueOf(wanted, field.Key), ValueOf(got, field.Key))))
            {
                return $"wanted {wanted.ToJsonString()}, got {got.ToJsonString()}";
            }
        }

        if (actual.Count < expected.Count)
        {
            return $"missing {expected[actual.Count].ToJsonString()}";
        }

        return actual.Count > expected.Count ? $"unexpected {actual[expected.Count].ToJsonString()}" : null;
    }

    private static Kind KindOf(JsonObject happened)
    {
        var type = (string)happened["type"]!;
        var narrowing = NarrowedBy.TryGetValue(type, out var field) ? ValueOf(happened, field) : null;
        return new Kind((string)happened["symbol"]!, type, narrowing);
    }

    /// <summary>Times and numbers are compared by value, so that 20.0 equals 20.00.</summary>
    private static object? ValueOf(JsonObject happened, string field) => happened[field] switch
    {
        null => null,
        var time when field is "time" or "until" => Times.Read((string)time!),
        JsonValue value when value.TryGetValue(out decimal number) => number,
        var other => other.ToJsonString(),
    };

    private sealed record Kind(string Symbol, string Type, object? Narrowing = null);
}
