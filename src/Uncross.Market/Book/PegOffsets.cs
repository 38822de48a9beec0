namespace Uncross.Market;

/// <summary>
/// The pegs of one kind, in a group for each offset. It remembers how far the market may go before a group can move,
/// so that a quote looks only at the groups that it may move. That memory is not journaled, since losing it only costs
/// one more look.
/// </summary>
internal sealed class PegOffsets(Side side)
{
    private readonly Dictionary<Price, TrackingOrders> _groups = [];
    private readonly OffsetRanges _references = new();
    private readonly OffsetRanges _bounds = new();
    private bool _wasKeptInRange;

    public bool IsEmpty => _groups.Count == 0;

    public TrackingOrders this[Price offset] => _groups[offset];

    [ChangesState]
    public void Include(Order order, bool included)
    {
        var offset = order.Terms.PegOffset ?? Price.Zero;
        if (!_groups.TryGetValue(offset, out var group))
        {
            group = new TrackingOrders(side);
            _groups.Add(offset, group);
        }

        group.Include(order, included);
        if (group.IsEmpty)
        {
            _groups.Remove(offset);
            _references.Remove(offset);
            _bounds.Remove(offset);
        }
        else if (included)
        {
            _bounds.Set(offset, RankRange.None);
        }
    }

    /// <summary>Finds the offsets that have new pegs, or whose steady ranges the market has left.</summary>
    public void CollectUnsteady(in PegMarket market, SortedSet<Price> found)
    {
        if (market.IsKeptInRange != _wasKeptInRange)
        {
            found.UnionWith(_groups.Keys);
        }
        else if (market.Reference is { } reference)
        {
            _references.CollectOutside(reference, found);
            _bounds.CollectOutside(market.Bound, found);
        }
        else
        {
            // Every peg that has a price loses it, and no other peg gains one.
            _bounds.CollectOutside(TrackingOrders.Nowhere, found);
        }
    }

    /// <summary>Call this for each offset that <see cref="CollectUnsteady"/> has found.</summary>
    [ChangesState]
    public void Remember(Price offset, in PegMarket market, SteadyRanges steady)
    {
        _wasKeptInRange = market.IsKeptInRange;
        _references.Set(offset, steady.Reference);
        _bounds.Set(offset, steady.Bound);
    }
}
