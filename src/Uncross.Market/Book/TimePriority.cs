using System.Runtime.InteropServices;

namespace Uncross.Market;

/// <summary>Sorts orders by their time priority.</summary>
internal static class TimePriority
{
    /// <summary>Returns a new list, so that a rule can emit events that move the orders while it walks them.</summary>
    public static List<Order> OldestFirst(this IEnumerable<Order> orders)
    {
        var list = orders.ToList();
        list.SortOldestFirst();
        return list;
    }

    /// <summary>
    /// Reads each order's time only once, because in a large book every look at an order is a cache miss.
    /// </summary>
    public static void SortOldestFirst(this List<Order> orders)
    {
        if (orders.Count < 2)
        {
            return;
        }

        var times = new long[orders.Count];
        var isSorted = true;
        for (var at = 0; at < times.Length; at++)
        {
            times[at] = orders[at].Time;
            isSorted &= at == 0 || times[at - 1] < times[at];
        }

        if (!isSorted)
        {
            times.AsSpan().Sort(CollectionsMarshal.AsSpan(orders));
        }
    }
}
