namespace Uncross.Market;

/// <summary>
/// Holds orders in time priority, linked through their own fields. It is a mutable struct, so keep it in a field and do
/// not copy it.
/// </summary>
internal struct OrderQueue
{
    private Order? _newest;

    // It is made when an order that has kept its time first joins in the middle, and lasts until the queue is empty.
    private SearchTree<Order>? _byTime;

    public Order? Oldest { get; private set; }

    [ChangesState]
    public void Add(Order order)
    {
        var older = _newest;
        if (older is not null && older.ShownTime > order.ShownTime)
        {
            _byTime ??= SortedByTime();
            older = _byTime.FirstAfter(order.ShownTime)!.Older;
        }

        _byTime?.Set(order.ShownTime, order);
        var newer = older is null ? Oldest : older.Newer;
        Join(older, order);
        Join(order, newer);
    }

    [ChangesState]
    public void Remove(Order order)
    {
        Join(order.Older, order.Newer);
        order.Older = null;
        order.Newer = null;
        if (_byTime is not null)
        {
            _byTime.Remove(order.ShownTime);
            _byTime = Oldest is null ? null : _byTime;
        }
    }

    [ChangesState]
    private readonly SearchTree<Order> SortedByTime()
    {
        var tree = new SearchTree<Order>();
        for (var order = Oldest; order is not null; order = order.Newer)
        {
            tree.Set(order.ShownTime, order);
        }

        return tree;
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
