namespace Uncross.Market;

/// <summary>
/// Finds a live order by its key, by linear probing. In a large book each look at an order is a cache miss, so the hashes lie
/// in the table: only the order that is wanted is ever touched, also when the table grows.
/// </summary>
internal sealed class OrderIndex
{
    private Slot[] _slots = new Slot[8];

    public int Count { get; private set; }

    public Order? Find(in OrderKey key)
    {
        var (slots, hash) = (_slots, key.GetHashCode());
        for (var at = hash & (slots.Length - 1); slots[at].Order is { } order; at = (at + 1) & (slots.Length - 1))
        {
            if (slots[at].Hash == hash && order.Key.Matches(key))
            {
                return order;
            }
        }

        return null;
    }

    public void Add(Order order)
    {
        if (++Count * 2 > _slots.Length)
        {
            Grow();
        }

        Place(new Slot(order, order.Key.GetHashCode()));
    }

    public void Remove(Order order)
    {
        var (slots, mask) = (_slots, _slots.Length - 1);
        var gap = order.Key.GetHashCode() & mask;
        while (slots[gap].Order != order)
        {
            gap = (gap + 1) & mask;
        }

        // A search stops at the first empty slot, so each later order that had to pass this one moves up.
        for (var at = (gap + 1) & mask; slots[at].Order is not null; at = (at + 1) & mask)
        {
            if (((at - (slots[at].Hash & mask)) & mask) >= ((at - gap) & mask))
            {
                (slots[gap], gap) = (slots[at], at);
            }
        }

        slots[gap] = default;
        Count--;
    }

    /// <summary>The order differs from process to process: sort before any event depends on it.</summary>
    public List<Order> InNoOrder()
    {
        var orders = new List<Order>(Count);
        foreach (var slot in _slots)
        {
            if (slot.Order is { } order)
            {
                orders.Add(order);
            }
        }

        return orders;
    }

    private void Grow()
    {
        var old = _slots;
        _slots = new Slot[old.Length * 2];
        foreach (var slot in old)
        {
            if (slot.Order is not null)
            {
                Place(slot);
            }
        }
    }

    private void Place(Slot slot)
    {
        var slots = _slots;
        var at = slot.Hash & (slots.Length - 1);
        while (slots[at].Order is not null)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = slot;
    }

    private readonly record struct Slot(Order? Order, int Hash);
}
