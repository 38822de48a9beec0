using Uncross.Chaos;

namespace Uncross.Chaos.Tests;

/// <summary>scripts/chaos proves nothing unless its checker can fail.</summary>
public sealed class CheckerTests
{
    private const string Open = """ "type":"auction","kind":"open" """;
    private const string First = """ "type":"accepted","member":"F","id":"1" """;
    private const string Second = """ "type":"accepted","member":"F","id":"2" """;
    private const string SecondAgain = """ "type":"rejected","request":"order","member":"F","id":"2" """;

    private readonly History _history = new();

    public CheckerTests()
    {
        (_history.Sent[new("A", "F", "1", "order")], _history.Sent[new("A", "F", "2", "order")]) = (true, true);
        _history.Sent[new("A", "F", "never answered", "order")] = false;
        _history.Seen.Enqueue(Line(1, Open));
    }

    [Fact]
    public void A_faithful_journal_passes() => Assert.Empty(Faults(Line(1, Open), Line(2, First), Line(3, Second)));

    [Fact]
    public void A_lost_and_a_doubled_command_fail() => Assert.Collection(
        Faults(Line(1, Open), Line(2, Second), Line(3, SecondAgain)),
        lost => Assert.Matches("^lost: .*Id = 1,", lost),
        doubled => Assert.Matches("^doubled: .*Id = 2,.* 2 times", doubled));

    [Fact]
    public void A_gap_a_changed_event_and_a_second_auction_fail() => Assert.Equal(
        [
            "A goes from seq 2 to 4",
            $"missing or different: a client saw {Line(1, Open)}",
            "A's auction open happened 2 times",
        ],
        Faults(Line(1, First), Line(2, Second), Line(4, Open), Line(5, Open)));

    private static string Line(int seq, string fields) => $$"""{"symbol":"A","seq":{{seq}},{{fields}}}""";

    private List<string> Faults(params string[] journal) =>
        Checker.Faults(_history, journal, [new("A", "auction", "open")]);
}
