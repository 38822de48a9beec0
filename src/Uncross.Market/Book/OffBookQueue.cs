using System.Runtime.InteropServices;

namespace Uncross.Market;

/// <summary>
/// Holds orders that wait off the book, oldest first. It keeps their shares added up by price, so that an auction
/// update looks at each price and not at each order.
/// </summary>
internal sealed class OffBookQueue
{
    private readonly Dictionary<(Side Side, Price Working), long> _shares = [];
    private readonly RankedOrders _pegs = new();
    private OrderQueue _queue;

    public bool IsEmpty => _queue.Oldest is null;

    /// <summary>
    /// The shares at each price, unsorted. Market orders count at a price of zero, and short sales as a side of their
    /// own. Pegs and minimum-quantity orders are left out.
    /// </summary>
    public IReadOnlyDictionary<(Side Side, Price Working), long> Shares => _shares;

    /// <summary>A waiting peg is priced only when an auction asks.</summary>
    public IEnumerable<Order> Pegs => _pegs.Ascending;

    public IEnumerable<Order> Orders
    {
        get
        {
            for (var order = _queue.Oldest; order is not null; order = order.Newer)
            {
                yield return order;
            }
        }
    }

    [ChangesState]
    public void Enqueue(Order order) => _queue.Add(order);

    [ChangesState]
    public void Dequeue(Order order) => _queue.Remove(order);

    /// <summary>
    /// Adds the order's shares to the totals, or with a <paramref name="sign"/> of -1 takes them out.
    /// </summary>
    [ChangesState]
    public void AdjustTotals(Order order, int sign)
    {
        if (order.IsPeg)
        {
            _pegs.Include(order, order.Time, sign > 0);
        }
        else if (!order.HasMinimum)
        {
            var key = (order.IsShort ? Side.Short : order.Side, order.Working);
            ref var shares = ref CollectionsMarshal.GetValueRefOrAddDefault(_shares, key, out _);
            shares += sign * order.Open;
            if (shares == 0)
            {
                _shares.Remove(key);
            }
        }
    }
}
