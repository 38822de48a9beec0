namespace Uncross.Market;

/// <summary>Each member's live orders.</summary>
internal sealed class MemberIndex
{
    private readonly Dictionary<string, HashSet<Order>> _orders = [];

    public IEnumerable<Order> Of(string member) => _orders.GetValueOrDefault(member) ?? [];

    [ChangesState]
    public void Add(Order order)
    {
        if (!_orders.TryGetValue(order.Key.Member, out var own))
        {
            own = [];
            _orders.Add(order.Key.Member, own);
        }

        own.Add(order);
    }

    [ChangesState]
    public void Remove(Order order) => _orders[order.Key.Member].Remove(order);
}
