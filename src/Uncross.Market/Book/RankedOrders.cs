namespace Uncross.Market;

/// <summary>
/// Orders sorted by a number, such as a stop price, so that a rule can take those past a mark without touching the
/// rest. Equal ranks are told apart by the order's number, or the set would drop all but one of them.
/// </summary>
internal sealed class RankedOrders
{
    private SortedSet<Entry>? _entries;

    public bool IsEmpty { get; private set; } = true;

    public long LowestRank => _entries!.Min.Rank;

    public long HighestRank => _entries!.Max.Rank;

    public IEnumerable<Order> Ascending => _entries?.Select(entry => entry.Order) ?? [];

    [ChangesState]
    public void Include(Order order, long rank, bool included)
    {
        _entries ??= [];
        var entry = new Entry(rank, order.Number, order);
        var changed = included ? _entries.Add(entry) : _entries.Remove(entry);
        if (!changed)
        {
            throw new InvalidOperationException($"Order {order.Key} changed while it was ranked.");
        }

        IsEmpty = _entries.Count == 0;
    }

    public void CollectBelow(long rank, List<Order> found)
    {
        if (!IsEmpty && LowestRank < rank)
        {
            Collect(_entries!, long.MinValue, rank - 1, found);
        }
    }

    public void CollectAbove(long rank, List<Order> found)
    {
        if (!IsEmpty && HighestRank > rank)
        {
            Collect(_entries!.Reverse(), rank + 1, long.MaxValue, found);
        }
    }

    private static void Collect(IEnumerable<Entry> entries, long from, long to, List<Order> found)
    {
        var inRange = entries.TakeWhile(entry => entry.Rank >= from && entry.Rank <= to);
        found.AddRange(inRange.Select(entry => entry.Order));
    }

    private readonly record struct Entry(long Rank, long Number, Order Order) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Rank != other.Rank ? Rank.CompareTo(other.Rank) : Number.CompareTo(other.Number);
    }
}
