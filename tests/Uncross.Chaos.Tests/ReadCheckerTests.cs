using Uncross.Chaos;

namespace Uncross.Chaos.Tests;

/// <summary>Each test adds to a faithful history, in which seq N was acknowledged at second 10 N.</summary>
public sealed class ReadCheckerTests
{
    private static readonly string[] Stored =
    [
        """{"symbol":"A","seq":1,"type":"phase","phase":"regular"}""",
        """{"symbol":"A","seq":2,"type":"accepted","member":"F","id":"1","qty":100,"price":19.00}""",
        """{"symbol":"A","seq":3,"type":"accepted","member":"F","id":"2","qty":200,"price":19.50}""",
        """{"symbol":"A","seq":4,"type":"trade","qty":300,"price":20.00}""",
        """{"symbol":"A","seq":5,"type":"phase","phase":"halted"}""",
        """{"symbol":"A","seq":6,"type":"accepted","member":"F","id":"3","qty":400,"price":19.00}""",
        """{"symbol":"A","seq":7,"type":"phase","phase":"regular"}""",
    ];

    private static readonly BookLevel First = new(19, 100, 1);
    private static readonly BookLevel Second = new(19.5m, 200, 1);

    private readonly History _history = new();

    public ReadCheckerTests()
    {
        for (var seq = 1; seq <= Stored.Length; seq++)
        {
            _history.Acknowledgements.Enqueue(new("A", Seconds((10 * seq) - 5, 10 * seq), seq, seq));
        }

        _history.Reads.Enqueue(Book(31, Second, First));
        _history.Reads.Enqueue(Status(51, 5, "halted", 300));
        _history.Reads.Enqueue(Events(41, from: 2, 2, 3, 4));
    }

    [Fact]
    public void A_faithful_history_passes() => Assert.Empty(Faults());

    [Fact]
    public void A_read_that_began_before_an_acknowledgement_may_show_it_or_not() =>
        Assert.Empty(Faults(Book(29, First), Book(29, Second, First), Status(49, 4, "regular", 300), Events(39, 3, 3)));

    [Fact]
    public void A_stale_book_fails() => AssertFault("^stale book: .* 1 of 2 ", Book(31, First));

    [Fact]
    public void An_order_that_came_in_a_halt_is_due_in_the_book_only_after_it()
    {
        Assert.Empty(Faults(Book(61, Second, First)));
        AssertFault("^stale book: .* 2 of 3 ", Book(71, Second, First));
    }

    [Fact]
    public void An_order_that_was_acknowledged_over_FIX_is_due_too()
    {
        _history.AcceptedOverFix[new("A", "F", "2", "order")] = TimeSpan.FromSeconds(22);
        AssertFault("^stale book: .* 1 of 2 ", Book(23, First));
    }

    [Fact]
    public void A_stale_status_fails() => AssertFault("^stale status: .*seq 4, and 5 ", Status(51, 4, "regular", 300));

    [Fact]
    public void Events_that_end_before_an_acknowledged_fill_fail() =>
        AssertFault("^missing fill: .*seq 4$", Events(41, from: 2, 2, 3));

    [Fact]
    public void Events_that_skip_a_fill_fail_even_before_it_is_acknowledged() =>
        AssertFault("^missing fill: .*seq 4$", Events(1, from: 3, 3, 5));

    [Fact]
    public void An_empty_answer_where_events_are_due_fails() => AssertFault("^missing event: .*seq 5$", Events(51, 5));

    [Fact]
    public void A_book_that_the_journal_never_had_fails()
    {
        AssertFault("^invented book: ", Book(1, Second));
        Assert.Equal(2, Faults(Book(71, Second, new(19, 600, 3))).Count);
    }

    [Theory]
    [InlineData(8, "regular", 300)]
    [InlineData(5, "regular", 300)]
    [InlineData(5, "halted", 400)]
    public void A_status_that_the_journal_never_had_fails(long seq, string phase, long volume) =>
        AssertFault("^invented status: ", Status(1, seq, phase, volume));

    [Fact]
    public void An_event_beyond_the_journal_fails() => AssertFault("^invented event: ", Events(71, from: 7, 7, 8));

    [Fact]
    public void A_history_without_reads_fails()
    {
        _history.Reads.Clear();
        var faults = Faults();
        Assert.Equal(3, faults.Count);
        Assert.All(faults, fault => Assert.EndsWith("prove nothing", fault, StringComparison.Ordinal));
    }

    private static Interval Seconds(int start, int end) => new(TimeSpan.FromSeconds(start), TimeSpan.FromSeconds(end));

    // Each read ends after everything was acknowledged, so only its start can excuse it.
    private static BookRead Book(int start, params BookLevel[] bids) => new("A", Seconds(start, 99), 1, bids);

    private static StatusRead Status(int start, long seq, string phase, long volume) =>
        new("A", Seconds(start, 99), 1, seq, phase, volume);

    private static EventsRead Events(int start, long from, params long[] seqs) =>
        new("A", Seconds(start, 99), 1, from, seqs);

    private void AssertFault(string pattern, Read read) => Assert.Matches(pattern, Assert.Single(Faults(read)));

    private List<string> Faults(params Read[] reads)
    {
        Array.ForEach(reads, _history.Reads.Enqueue);
        return ReadChecker.Faults(_history, Stored);
    }
}
