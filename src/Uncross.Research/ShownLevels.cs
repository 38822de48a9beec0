namespace Uncross.Research;

/// <summary>The part of an order that is on display.</summary>
internal readonly record struct Display(long Number, bool IsBuy, Price Price, int Qty, long Priority)
{
    /// <summary>Null for an order that is done, hidden, off the book or on its way there.</summary>
    public static Display? Of(OrderView? view) =>
        view is { Shown: > 0, ShownPrice: { } price, Place: not OrderPlace.Incoming } order
            ? new Display(order.Number, order.Terms.Side == Side.Buy, price, order.Shown, order.Priority)
            : null;
}

/// <summary>The shares on display at each price, kept up order by order, since a book may be deep.</summary>
internal sealed class ShownLevels
{
    // The best price is last, where a list is cheapest to change.
    private readonly SortedList<long, long> _bids = [];
    private readonly SortedList<long, long> _negatedAsks = [];

    /// <param name="qty">Negative to take shares away.</param>
    public void Add(in Display order, int qty)
    {
        var side = order.IsBuy ? _bids : _negatedAsks;
        var key = order.IsBuy ? order.Price.Units : -order.Price.Units;
        var total = side.GetValueOrDefault(key) + qty;
        if (total == 0)
        {
            side.Remove(key);
        }
        else
        {
            side[key] = total;
        }
    }

    /// <param name="depth">0 for the best price.</param>
    public (Price Price, long Qty)? Level(Side side, int depth)
    {
        var levels = side == Side.Buy ? _bids : _negatedAsks;
        var at = levels.Count - 1 - depth;
        return at < 0 ? null : (new Price(Math.Abs(levels.GetKeyAtIndex(at))), levels.GetValueAtIndex(at));
    }
}
