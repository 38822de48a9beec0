namespace Uncross.Market;

/// <summary>
/// Finds a live order by its key, by linear probing. In a large book each look at an order is a cache miss, so the
/// table holds the hashes, and only the order that is wanted is ever touched. The OrderLookup benchmark holds it
/// against a dictionary.
/// </summary>
internal sealed class OrderIndex
{
    // A small table is kept emptier, because there each further probe costs more than the room does.
    private const int FitsInCache = 4096;

    private Slot[] _slots = new Slot[8];

    private int _latest;

    public int Count { get; private set; }

    public Order? Find(in OrderKey key)
    {
        var slots = _slots;
        var mask = slots.Length - 1;
        var hash = key.GetHashCode();
        for (var at = hash & mask; slots[at].Order is { } order; at = (at + 1) & mask)
        {
            if (slots[at].Hash == hash && order.Key.Matches(key))
            {
#pragma warning disable UNCROSS001 // It is only a hint, so it need not be journaled.
                _latest = at;
#pragma warning restore UNCROSS001
                return order;
            }
        }

        return null;
    }

    /// <summary>
    /// An event nearly always names the order that was last found or added, by the very same strings.
    /// </summary>
    public Order? FindAgain(in OrderKey key) =>
        _slots[_latest].Order is { } order && order.Key.IsSameAs(key) ? order : Find(key);

    [ChangesState]
    public void Add(Order order)
    {
        Count++;
        if (Count * (_slots.Length < FitsInCache ? 8 : 2) > _slots.Length)
        {
            Grow();
        }

        Place(new Slot(order, order.Key.GetHashCode()));
    }

    [ChangesState]
    public void Remove(Order order)
    {
        var slots = _slots;
        var mask = slots.Length - 1;
        var gap = slots[_latest].Order == order ? _latest : order.Key.GetHashCode() & mask;
        while (slots[gap].Order != order)
        {
            gap = (gap + 1) & mask;
        }

        // A search stops at the first empty slot, so each later order that had to pass this one moves up.
        for (var at = (gap + 1) & mask; slots[at].Order is not null; at = (at + 1) & mask)
        {
            var home = slots[at].Hash & mask;
            var stepsFromHome = (at - home) & mask;
            var stepsFromGap = (at - gap) & mask;
            if (stepsFromHome >= stepsFromGap)
            {
                slots[gap] = slots[at];
                gap = at;
            }
        }

        slots[gap] = default;
        Count--;
    }

    /// <summary>
    /// The sequence differs from process to process, so sort the list before any event depends on it.
    /// </summary>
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

    [ChangesState]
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

    [ChangesState]
    private void Place(Slot slot)
    {
        var slots = _slots;
        var at = slot.Hash & (slots.Length - 1);
        while (slots[at].Order is not null)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = slot;
        _latest = at;
    }

    private readonly record struct Slot(Order? Order, int Hash);
}
