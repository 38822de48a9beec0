namespace Uncross.Market;

/// <summary>Each member's live orders on each side.</summary>
internal sealed class MemberIndex
{
    private readonly Dictionary<(string Member, Side Side), HashSet<Order>> _orders = [];

    public IEnumerable<Order> Of(string member, Side side) => _orders.GetValueOrDefault((member, side)) ?? [];

    [ChangesState]
    public void Add(Order order)
    {
        if (!_orders.TryGetValue((order.Key.Member, order.Side), out var own))
        {
            own = [];
            _orders.Add((order.Key.Member, order.Side), own);
        }

        own.Add(order);
    }

    [ChangesState]
    public void Remove(Order order) => _orders[(order.Key.Member, order.Side)].Remove(order);
}
