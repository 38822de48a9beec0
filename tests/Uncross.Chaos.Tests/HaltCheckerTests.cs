using Uncross.Chaos;

namespace Uncross.Chaos.Tests;

/// <summary>The halt was acknowledged at second 10, and the resume was sent at second 20.</summary>
public sealed class HaltCheckerTests
{
    private readonly History _history = new();

    public HaltCheckerTests()
    {
        _history.Halts.Enqueue(new("CALL", TimeSpan.FromSeconds(10)) { ResumeSent = TimeSpan.FromSeconds(20) });
        Acknowledge(11, 12, firstSeq: 3, lastSeq: 4);
        ReadStatus(12, 13, "halted");
    }

    [Fact]
    public void Trades_before_the_halt_and_after_the_resume_pass() => Assert.Empty(FaultsWithTradesAt(2, 5));

    [Fact]
    public void A_command_that_trades_in_the_halt_fails() =>
        Assert.Matches("^traded in a halt: CALL at seq 4,", Assert.Single(FaultsWithTradesAt(4)));

    [Fact]
    public void A_trade_by_an_unanswered_command_between_two_of_the_halts_commands_fails()
    {
        Acknowledge(15, 16, firstSeq: 7, lastSeq: 7);
        Assert.Matches("^traded in a halt: CALL at seq 6,", Assert.Single(FaultsWithTradesAt(6)));
    }

    [Fact]
    public void Requests_that_overlap_the_halt_or_the_resume_may_find_the_series_trading()
    {
        Acknowledge(9, 11, firstSeq: 1, lastSeq: 2);
        Acknowledge(19, 21, firstSeq: 5, lastSeq: 6);
        ReadStatus(9, 11, "regular");
        ReadStatus(19, 21, "regular");
        Assert.Empty(FaultsWithTradesAt(2, 6));
    }

    [Fact]
    public void A_series_that_is_read_as_trading_in_the_halt_fails()
    {
        ReadStatus(14, 15, "regular");
        Assert.Matches("^not halted: CALL .* was regular", Assert.Single(FaultsWithTradesAt()));
    }

    [Fact]
    public void A_halt_in_which_nothing_was_sent_proves_nothing()
    {
        _history.Acknowledgements.Clear();
        Assert.EndsWith("prove nothing", Assert.Single(FaultsWithTradesAt()), StringComparison.Ordinal);
    }

    [Fact]
    public void A_halt_in_which_nothing_was_read_proves_nothing()
    {
        _history.Reads.Clear();
        Assert.EndsWith("prove nothing", Assert.Single(FaultsWithTradesAt()), StringComparison.Ordinal);
    }

    private static Interval Seconds(int start, int end) => new(TimeSpan.FromSeconds(start), TimeSpan.FromSeconds(end));

    private void Acknowledge(int start, int end, long firstSeq, long lastSeq) =>
        _history.Acknowledgements.Enqueue(new("CALL", Seconds(start, end), firstSeq, lastSeq));

    private void ReadStatus(int start, int end, string phase) =>
        _history.Reads.Enqueue(new StatusRead("CALL", Seconds(start, end), 1, 4, phase, 0));

    private List<string> FaultsWithTradesAt(params int[] seqs) => HaltChecker.Faults(
        _history, seqs.Select(seq => $$"""{"symbol":"CALL","seq":{{seq}},"type":"trade","qty":1}"""));
}
