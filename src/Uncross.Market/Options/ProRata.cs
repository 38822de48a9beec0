namespace Uncross.Market;

/// <summary>Rule 7.6, for the orders at one price that are not customers'.</summary>
internal static class ProRata
{
    /// <param name="orders">Oldest first, as is the result.</param>
    public static (Order Order, int Qty)[] Share(int contracts, List<Order> orders)
    {
        var total = orders.Sum(order => (long)order.Open);
        var shared = Math.Min(contracts, total);
        var shares = orders.Select(order => (Order: order, Qty: (int)(order.Open * shared / total))).ToArray();
        var leftover = (int)shared - shares.Sum(share => share.Qty);
        foreach (var at in Enumerable.Range(0, shares.Length).OrderByDescending(at => orders[at].Open).Take(leftover))
        {
            shares[at].Qty++;
        }

        return shares;
    }
}
