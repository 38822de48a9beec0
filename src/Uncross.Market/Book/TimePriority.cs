using System.Runtime.InteropServices;

namespace Uncross.Market;

internal static class TimePriority
{
    /// <summary>A list of its own, so that a rule can emit events that move the orders while it walks them.</summary>
    public static List<Order> OldestFirst(this IEnumerable<Order> orders)
    {
        var list = orders.ToList();
        list.SortOldestFirst();
        return list;
    }

    /// <summary>Reads each order's time once: in a large book every look at an order is a cache miss.</summary>
    public static void SortOldestFirst(this List<Order> orders)
    {
        if (orders.Count < 2)
        {
            return;
        }

        var (times, isSorted) = (new long[orders.Count], true);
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
