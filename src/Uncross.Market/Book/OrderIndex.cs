namespace Uncross.Market;

/// <summary>
/// Finds a live order by its key. The chains run through the orders themselves: beside a dictionary, that saves
/// some 50 bytes an order and a cache miss on each cancel.
/// </summary>
internal sealed class OrderIndex
{
    private Order?[] _buckets = new Order?[8];

    public int Count { get; private set; }

    public Order? Find(in OrderKey key)
    {
        var order = BucketOf(key);
        while (order is not null && !order.Key.Matches(key))
        {
            order = order.NextInBucket;
        }

        return order;
    }

    public void Add(Order order)
    {
        if (++Count * 2 > _buckets.Length)
        {
            var orders = InNoOrder();
            _buckets = new Order?[_buckets.Length * 2];
            orders.ForEach(Link);
        }

        Link(order);
    }

    public void Remove(Order order)
    {
        Count--;
        ref var first = ref BucketOf(order.Key);
        if (first == order)
        {
            first = order.NextInBucket;
            return;
        }

        var before = first!;
        while (before.NextInBucket != order)
        {
            before = before.NextInBucket!;
        }

        before.NextInBucket = order.NextInBucket;
    }

    /// <summary>The order differs from process to process: sort before any event depends on it.</summary>
    public List<Order> InNoOrder()
    {
        var orders = new List<Order>(Count);
        foreach (var first in _buckets)
        {
            for (var order = first; order is not null; order = order.NextInBucket)
            {
                orders.Add(order);
            }
        }

        return orders;
    }

    private void Link(Order order)
    {
        ref var first = ref BucketOf(order.Key);
        order.NextInBucket = first;
        first = order;
    }

    private ref Order? BucketOf(in OrderKey key) => ref _buckets[key.GetHashCode() & (_buckets.Length - 1)];
}
