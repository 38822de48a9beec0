using Uncross.Journal;
using Uncross.Market;

namespace Uncross.Members.Tests;

public class AnswerOrderTests
{
    private static readonly Symbol Acme = new("ACME");
    private static readonly Symbol Bolt = new("BOLT");

    private readonly OpenRequests _open = new();
    private readonly StoppedTime _time = new();

    [Fact]
    public void Early_answers_come_out_in_the_order_of_their_requests()
    {
        var order = new AnswerOrder(_open, _time);
        var third = Answering(3);
        var second = Answering(2, 4);

        Assert.True(order.TryHold(Acme, third));
        Assert.True(order.TryHold(Bolt, second));
        Assert.False(order.TryHold(Acme, Answering(1)));
        _open.Oldest = 2;

        Assert.True(order.IsInTurn(second));
        Assert.False(order.IsInTurn(third));
        Assert.Equal((Bolt, second), order.TakeDue());
    }

    [Fact]
    public void A_fill_is_never_held_but_follows_what_is_held_of_its_symbol()
    {
        var order = new AnswerOrder(_open, _time);
        order.TryHold(Acme, Answering(2));

        Assert.False(order.TryHold(Acme, Answering()));
        Assert.False(order.IsInTurn(Answering()));
        Assert.True(order.HoldsEarlier(Acme, Answering()));
        Assert.False(order.HoldsEarlier(Bolt, Answering()));
    }

    [Fact]
    public void An_answer_that_would_not_be_made_again_is_never_in_turn()
    {
        _open.FirstRepeatable = 2;
        var order = new AnswerOrder(_open, _time);

        Assert.False(order.IsInTurn(Answering(1, 2)));
        Assert.False(order.TryHold(Acme, Answering(1, 2)));
    }

    [Fact]
    public void A_request_that_stays_unanswered_holds_the_others_back_only_once()
    {
        var order = new AnswerOrder(_open, _time);
        order.TryHold(Acme, Answering(2));
        Assert.Null(order.TakeDue());

        _time.Timestamp += _time.TimestampFrequency;

        Assert.NotNull(order.TakeDue());
        Assert.False(order.TryHold(Acme, Answering(3)));
    }

    private static JournalRecord Answering(params ulong[] requests)
    {
        var receipts = requests.Select(number => new Receipt { Origin = new() { Number = number } });
        return JournalRecord.Seal(new Entry { Commit = new() { Receipts = { receipts } } });
    }

    private sealed class StoppedTime : TimeProvider
    {
        public long Timestamp { get; set; }

        public override long GetTimestamp() => Timestamp;
    }

    private sealed class OpenRequests : IOpenRequests
    {
        public ulong? Oldest { get; set; } = 1;

        public ulong FirstRepeatable { get; set; } = 1;

        public bool IsOwn(Origin origin) => true;
    }
}
