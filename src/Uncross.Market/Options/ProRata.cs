namespace Uncross.Market;

/// <summary>
/// Shares contracts by size among the orders at one price that are not customers'. See
/// "Stops and options" in docs/rules.md.
/// </summary>
internal static class ProRata
{
    /// <summary>
    /// Each gets its share rounded down, and what is left over goes one by one to the largest. So it stops at the first
    /// order that gets nothing.
    /// </summary>
    /// <param name="largestFirst">The orders that share, with the oldest first among equals.</param>
    /// <param name="total">Their contracts together.</param>
    /// <returns>The orders that get any, oldest first.</returns>
    public static List<(Order Order, int Qty)> Share(int contracts, IEnumerable<Order> largestFirst, long total)
    {
        var shared = Math.Min(contracts, total);
        int ShareOf(Order order) => (int)(order.Open * shared / total);

        var leftover = shared - largestFirst.Select(ShareOf).TakeWhile(share => share > 0).Sum();
        return
        [
            .. largestFirst
                .Select((order, place) => (Order: order, Qty: ShareOf(order) + (place < leftover ? 1 : 0)))
                .TakeWhile(share => share.Qty > 0)
                .OrderBy(share => share.Order.ShownTime),
        ];
    }
}
