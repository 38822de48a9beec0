namespace Uncross.Market;

/// <summary>One side's orders with discretion, oldest first, each with the furthest price that it reaches.</summary>
internal sealed class DiscretionaryOrders(Side side)
{
    // The price test may keep every short sale out, so those are apart.
    private readonly SearchTree<Order> _shorts = new();
    private readonly SearchTree<Order> _others = new();

    public bool IsEmpty { get; private set; } = true;

    public bool AnyReaches(Price price) => Next(after: null, price, int.MaxValue, withShorts: true) is not null;

    /// <summary>The oldest order after that one which reaches the price, and whose minimum the size meets.</summary>
    public Order? Next(Order? after, Price price, int size, bool withShorts)
    {
        var time = after?.Time ?? SearchTree<Order>.Start;
        var other = _others.FirstAfter(time, size, side.SortKey(price));
        var shortSale = withShorts ? _shorts.FirstAfter(time, size, side.SortKey(price)) : null;
        return other is null || shortSale?.Time < other.Time ? shortSale : other;
    }

    [ChangesState]
    public void Include(Order order, bool included)
    {
        var reach = side.Beyond(order.Cap, order.Terms.Discretion!.Value);
        var measures = new Measures(Minimum: order.Minimum, Hurdle: side.SortKey(reach));
        var orders = order.IsShort ? _shorts : _others;
        orders.Include(order.Time, order, measures, included);
        IsEmpty = _shorts.IsEmpty && _others.IsEmpty;
    }
}
