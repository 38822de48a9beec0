namespace Uncross.Bench;

/// <summary>
/// Folds published events into one number, cheaply enough to run inside a timed loop, so that a fast wrong answer
/// shows.
/// </summary>
internal sealed class EventDigest : IEventSink
{
    public long Value { get; private set; }

    /// <summary>The count of published events.</summary>
    public long Events { get; private set; }

    public long Trades { get; private set; }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        Events = stamp.Seq;
        switch (happened)
        {
            case Trade trade:
                Trades++;
                Mix(trade.Price.Units, trade.Qty, trade.Buyer.Order.GetHashCode() ^ trade.Seller.Order.GetHashCode());
                break;
            case Accepted accepted:
                Mix(stamp.Seq, accepted.Terms.Qty, accepted.Order.GetHashCode());
                break;
            case Cancelled cancelled:
                Mix(stamp.Seq, cancelled.Qty, cancelled.Order.GetHashCode());
                break;
            case Replaced replaced:
                Mix(stamp.Seq, replaced.Open, replaced.Order.GetHashCode());
                break;
        }
    }

    private void Mix(long a, int b, int c) => Value = unchecked((Value * 1_000_003) + (a * 8191) + ((long)b << 32) + c);
}
