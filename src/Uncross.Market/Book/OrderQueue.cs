namespace Uncross.Market;

/// <summary>
/// Holds orders in time priority, linked through their own fields. It is a mutable struct, so keep it in a field and do
/// not copy it.
/// </summary>
internal struct OrderQueue
{
    private Order? _newest;

    // Orders that move and keep their time arrive oldest first, so each search can start where the last one ended.
    private Order? _lastInserted;

    public Order? Oldest { get; private set; }

    [ChangesState]
    public void Add(Order order)
    {
        var older = _newest;
        if (older is not null && older.ShownTime > order.ShownTime)
        {
            older = LastOlderThan(order.ShownTime);
            _lastInserted = order;
        }

        var newer = older is null ? Oldest : older.Newer;
        Join(older, order);
        Join(order, newer);
    }

    [ChangesState]
    public void Remove(Order order)
    {
        if (_lastInserted == order)
        {
            _lastInserted = order.Older;
        }

        Join(order.Older, order.Newer);
        order.Older = null;
        order.Newer = null;
    }

    private readonly Order? LastOlderThan(long time)
    {
        var older = _lastInserted?.ShownTime < time ? _lastInserted : null;
        var first = older is null ? Oldest : older.Newer;
        for (var next = first; next?.ShownTime < time; next = next.Newer)
        {
            older = next;
        }

        return older;
    }

    [ChangesState]
    private void Join(Order? older, Order? newer)
    {
        if (older is null)
        {
            Oldest = newer;
        }
        else
        {
            older.Newer = newer;
        }

        if (newer is null)
        {
            _newest = older;
        }
        else
        {
            newer.Older = older;
        }
    }
}
