namespace Uncross.Market;

/// <summary>
/// Orders that all follow one price, each as far as its own cap: the hidden orders of a side, or pegs of one offset.
/// Those that a new price moves are found without touching the rest.
/// </summary>
internal sealed class TrackingOrders(Side side)
{
    /// <summary>This is the rank of a peg that has no price. As a target, it takes every peg's price away.</summary>
    public const long Nowhere = long.MinValue;

    /// <summary>This is the target when neither a quote nor a band holds the orders back.</summary>
    public const long Anywhere = long.MaxValue;

    private readonly RankedOrders _all = new();
    private readonly RankedOrders _shortOfCap = new();

    public bool IsEmpty => _all.IsEmpty;

    public long HighestRank => _all.HighestRank;

    public bool IsAnyShortOfCap => !_shortOfCap.IsEmpty;

    [ChangesState]
    public void Include(Order order, bool included)
    {
        var priced = order.Place == OrderPlace.Book;
        var rank = priced ? side.Rank(order.Working) : Nowhere;
        _all.Include(order, rank, included);
        if (!priced || order.Working != order.Cap)
        {
            _shortOfCap.Include(order, rank, included);
        }
    }

    public void CollectMovedBy(long targetRank, List<Order> toMove)
    {
        _all.CollectAbove(targetRank, toMove);
        _shortOfCap.CollectBelow(targetRank, toMove);
    }
}
