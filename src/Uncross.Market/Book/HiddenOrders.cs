namespace Uncross.Market;

/// <summary>One side's hidden limit orders, grouped by the prices that they follow.</summary>
internal sealed class HiddenOrders(Side side)
{
    private readonly TrackingOrders _ordinary = new(side);

    // Most books never hold a hidden short sale, so these are made when the first one comes.
    private TrackingOrders? _shorts;
    private TrackingOrders? _isoShorts;

    public bool IsEmpty { get; private set; } = true;

    [ChangesState]
    public void Include(Order order, bool included)
    {
        if (order.IsShort)
        {
            _shorts ??= new TrackingOrders(side);
            _isoShorts ??= new TrackingOrders(side);
            var group = order.IsIso ? _isoShorts : _shorts;
            group.Include(order, included);
        }
        else if (!order.IsIso)
        {
            _ordinary.Include(order, included);
        }

        IsEmpty = _ordinary.IsEmpty && (_shorts is null || (_shorts.IsEmpty && _isoShorts!.IsEmpty));
    }

    /// <param name="targetRank">The away quote or the band, which an <c>iso</c> does not follow.</param>
    /// <param name="floorRank">The short sale price test's floor, which every short sale follows.</param>
    public void CollectMovedBy(long targetRank, long floorRank, List<Order> toMove)
    {
        _ordinary.CollectMovedBy(targetRank, toMove);
        _shorts?.CollectMovedBy(Math.Min(targetRank, floorRank), toMove);
        _isoShorts?.CollectMovedBy(floorRank, toMove);
    }
}
