namespace Uncross.Market;

/// <summary>
/// Shares contracts by size among the orders at one price that are not customers'. See
/// "Stops and options" in docs/rules.md.
/// </summary>
internal static class ProRata
{
    /// <param name="orders">The orders, oldest first. The result is in the same sequence.</param>
    public static (Order Order, int Qty)[] Share(int contracts, List<Order> orders)
    {
        var total = orders.Sum(order => (long)order.Open);
        var shared = Math.Min(contracts, total);
        var shares = orders.Select(order => (Order: order, Qty: (int)(order.Open * shared / total))).ToArray();
        var leftover = (int)shared - shares.Sum(share => share.Qty);
        var largestFirst = Enumerable.Range(0, shares.Length).OrderByDescending(at => orders[at].Open);
        foreach (var at in largestFirst.Take(leftover))
        {
            shares[at].Qty++;
        }

        return shares;
    }
}
