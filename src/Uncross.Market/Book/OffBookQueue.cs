using System.Runtime.InteropServices;

namespace Uncross.Market;

/// <summary>
/// Orders that wait off the book, oldest first. It keeps their shares added up by price, so that an auction update
/// costs by the price and not by the order.
/// </summary>
internal sealed class OffBookQueue
{
    private readonly Dictionary<(Side Side, Price Working), long> _shares = [];
    private readonly RankedOrders _pegs = new();
    private OrderQueue _queue;

    public bool IsEmpty => _queue.Oldest is null;

    /// <summary>In no order, with market orders at a price of zero. Pegs and minimum-quantity orders are left out.</summary>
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

    public void Enqueue(Order order) => _queue.Add(order);

    public void Dequeue(Order order) => _queue.Remove(order);

    /// <summary>Adds the order's shares to the totals, or with a <paramref name="sign"/> of -1 takes them out.</summary>
    public void AdjustTotals(Order order, int sign)
    {
        if (order.IsPeg)
        {
            _pegs.Include(order, order.Time, sign > 0);
        }
        else if (!order.HasMinimum)
        {
            var key = (order.Side, order.Working);
            if ((CollectionsMarshal.GetValueRefOrAddDefault(_shares, key, out _) += sign * order.Open) == 0)
            {
                _shares.Remove(key);
            }
        }
    }
}
