namespace Uncross.Simulation;

/// <summary>One of the crowd's members in one symbol. It sends nothing that the rules would reject.</summary>
internal sealed class SimulatedMember(Scene scene, string role)
{
    private readonly string _name = Crowd.MemberPrefix + role;
    private readonly List<OrderView> _live = [];

    // It only saves a search of the book. It has every live order, oldest first, and perhaps some that have gone.
    private List<OrderKey>? _orders;

    /// <summary>Its live orders, oldest first. The next call fills the same list again.</summary>
    public List<OrderView> Orders()
    {
        _orders ??= FindOrders();
        _live.Clear();
        for (var i = 0; i < _orders.Count; i++)
        {
            if (scene.Market.Find(_orders[i]) is { } order)
            {
                _orders[_live.Count] = order.Order;
                _live.Add(order);
            }
        }

        _orders.RemoveRange(_live.Count, _orders.Count - _live.Count);
        return _live;
    }

    /// <summary>Someone else has sent a command in its name, so it must look for its orders again.</summary>
    public void Forget() => _orders = null;

    /// <returns>False if the venue does not take such an order now.</returns>
    public bool Place(OrderTerms terms)
    {
        if (!scene.Market.Takes(_name, terms))
        {
            return false;
        }

        var key = new OrderKey(_name, scene.NewId());
        scene.Send(new EnterOrder(key, terms));
        if (terms.Tif != TimeInForce.Ioc)
        {
            _orders?.Add(key);
        }

        return true;
    }

    public void Rest(Side side, int qty, Price limit) =>
        Place(new OrderTerms(side, qty) { Limit = limit, Tif = scene.Resting });

    /// <summary>Trades with the other side, at most so many steps beyond its best price.</summary>
    public void Take(Side side, int qty, int steps)
    {
        if (scene.Far(side) is { } far)
        {
            Place(new OrderTerms(side, qty) { Limit = scene.Behind(side, far, -steps), Tif = TimeInForce.Ioc });
        }
    }

    /// <summary>It leaves an order that has gone, and one for an auction, which may be past its cut-off.</summary>
    public void Cancel(in OrderView order)
    {
        if (order.Terms.Tif == scene.Resting && scene.Market.Find(order.Order) is not null)
        {
            scene.Send(new CancelOrder(order.Order));
        }
    }

    public void CancelAll()
    {
        foreach (var order in Orders())
        {
            Cancel(order);
        }
    }

    public void Reduce(in OrderView order, int qty)
    {
        if (order.Open > qty && scene.Market.Takes(_name, order.Terms))
        {
            scene.Send(new ReplaceOrder(order.Order) { Qty = order.Terms.Qty - qty });
        }
    }

    private List<OrderKey> FindOrders() =>
        [.. scene.Market.Orders().Select(order => order.Order).Where(order => order.Member == _name)];
}
