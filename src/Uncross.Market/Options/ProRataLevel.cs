namespace Uncross.Market;

/// <summary>The orders at one price of an option series, sorted as sharing by size needs them.</summary>
internal sealed class ProRataLevel
{
    // An order's time fits in fewer bits than this, and its size in those that are left.
    private const int TimeBits = 43;

    private readonly SearchTree<Order> _customers = new();
    private readonly SearchTree<Order> _bySize = new();
    private Dictionary<string, SearchTree<Order>>? _preventing;

    public bool HasCustomer => !_customers.IsEmpty;

    /// <summary>Oldest first.</summary>
    public IEnumerable<Order> Customers => _customers.Ascending;

    /// <summary>The orders that are not customers': the largest first, and the oldest among equals.</summary>
    public IEnumerable<Order> Others => _bySize.Ascending;

    public long OthersQty => _bySize.Total?.Qty ?? 0;

    /// <summary>Those of the others that are the member's and ask for match prevention, oldest first.</summary>
    public IEnumerable<Order> Preventing(string member) => _preventing?.GetValueOrDefault(member)?.Ascending ?? [];

    /// <summary>The order's size and time must not change while it is included.</summary>
    [ChangesState]
    public void Include(Order order, bool included)
    {
        if (order.Terms.Customer)
        {
            _customers.Include(order.ShownTime, order, default, included);
            return;
        }

        var sizeThenTime = order.ShownTime - ((long)order.Open << TimeBits);
        _bySize.Include(sizeThenTime, order, new Measures(order.Open), included);
        if (order.Terms.Prevent is not null)
        {
            IncludePreventing(order, included);
        }
    }

    [ChangesState]
    private void IncludePreventing(Order order, bool included)
    {
        _preventing ??= [];
        var own = _preventing.GetValueOrDefault(order.Key.Member) ?? new SearchTree<Order>();
        own.Include(order.ShownTime, order, default, included);
        if (own.IsEmpty)
        {
            _preventing.Remove(order.Key.Member);
        }
        else
        {
            _preventing[order.Key.Member] = own;
        }
    }
}
