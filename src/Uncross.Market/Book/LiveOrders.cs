namespace Uncross.Market;

/// <summary>The symbol's live orders. Each method applies one kind of event, and decides nothing.</summary>
internal sealed class LiveOrders(OrderPlaces places)
{
    private const int SpareOrders = 1024;

    private readonly OrderIndex _index = new();

    // A rule may hold a finished order until its input is over. That is safe, since only a new input accepts one.
    private readonly Stack<Order> _spare = [];

    /// <summary>The <c>gtd</c> orders, by the time at which they end.</summary>
    public RankedOrders Expiring { get; } = new();

    public int Count => _index.Count;

    public long LastNumber { get; set; }

    public long LastTime { get; set; }

    public Order this[in OrderKey key] =>
        _index.Find(key) ?? throw new InvalidOperationException($"An event names order {key}, which is not live.");

    public Order? Find(in OrderKey key) => _index.Find(key);

    public List<Order> OldestFirst() => _index.InNoOrder().OldestFirst();

    public List<Order> InNoOrder() => _index.InNoOrder();

    public Order Accept(in OrderKey key, long number, in OrderTerms terms)
    {
        var order = _spare.TryPop(out var spare) ? spare : new Order();
        order.Key = key;
        order.Number = LastNumber = number;
        order.Terms = terms;
        order.Side = terms.Side == Side.Buy ? Side.Buy : Side.Sell;
        (order.Open, order.Filled) = (terms.Qty, 0);
        (order.IsStop, order.IsIso) = (terms.Stop is not null, terms.Iso);
        SetAside(order, keepsTime: false);
        _index.Add(order);
        IncludeExpiring(order, true);
        return order;
    }

    public void Replace(in OrderKey key, string newId, in OrderTerms terms, int open, bool keptPriority)
    {
        var order = this[key];
        if (newId != key.Id)
        {
            _index.Remove(order);
            order.Key = new OrderKey(key.Member, newId);
            _index.Add(order);
        }

        if (keptPriority)
        {
            places.Include(order, false);
            (order.Terms, order.Open) = (terms, open);
            order.Shown = Math.Min(order.Shown, order.FullDisplay);
            places.Include(order, true);
        }
        else
        {
            places.Take(order);
            (order.Terms, order.Open) = (terms, open);
            SetAside(order, keepsTime: false);
        }
    }

    public void Cancel(in OrderKey key, int qty) => Reduce(this[key], qty, fromShown: false);

    public void Fill(in Party party, int qty)
    {
        var order = this[party.Order];
        order.Filled += qty;
        Reduce(order, qty, party.FromShown);
    }

    public void Elect(in OrderKey key)
    {
        var order = this[key];
        SetAside(order, keepsTime: true);
        order.IsStop = false;
    }

    public void Lift(in OrderKey key) => SetAside(this[key], keepsTime: true);

    public void Rest(in OrderKey key, in Pricing pricing, int shown, bool keepsTime)
    {
        var order = this[key];
        SetAside(order, keepsTime);
        (order.Working, order.ShownPrice, order.Cap) = pricing;
        order.Shown = shown;
        places.Put(order, OrderPlace.Book);
    }

    public void Queue(in OrderKey key, OrderPlace place, Price? lateAt, bool losesIso)
    {
        var order = this[key];
        SetAside(order, keepsTime: false);
        order.Working = order.ShownPrice = lateAt ?? order.Working;
        order.IsIso &= !losesIso;
        places.Put(order, place);
    }

    public void Reprice(in OrderKey key, in Pricing pricing)
    {
        var order = this[key];
        var place = order.Place;
        if (place == OrderPlace.Book && pricing.Working != order.Working)
        {
            places.Take(order);
            (order.Working, order.ShownPrice, order.Cap) = pricing;
            places.Put(order, place);
        }
        else
        {
            places.Include(order, false);
            (order.Working, order.ShownPrice, order.Cap) = pricing;
            places.Include(order, true);
        }
    }

    public void Refill(in OrderKey key, int shown)
    {
        var order = this[key];
        places.Take(order);
        (order.Shown, order.ShownTime) = (shown, ++LastTime);
        places.Put(order, OrderPlace.Book);
    }

    private void Reduce(Order order, int qty, bool fromShown)
    {
        if (qty < order.Open)
        {
            places.AdjustTotals(order, -1);
            order.Open -= qty;
            order.Shown = Math.Clamp(order.Shown - (fromShown ? qty : 0), 0, order.Open);
            places.AdjustTotals(order, 1);
            return;
        }

        places.Take(order);
        order.Open = 0;
        _index.Remove(order);
        IncludeExpiring(order, false);
        if (_spare.Count < SpareOrders)
        {
            _spare.Push(order);
        }
    }

    /// <summary>Takes the order from wherever it is, and forgets what it showed and any price but its limit.</summary>
    private void SetAside(Order order, bool keepsTime)
    {
        places.Take(order);
        order.Shown = 0;
        order.Cap = order.Terms.Limit ?? Price.Zero;
        order.Working = order.ShownPrice = order.IsPeg ? Price.Zero : order.Cap;
        order.ShownTime = order.Time = keepsTime ? order.Time : ++LastTime;
    }

    private void IncludeExpiring(Order order, bool included)
    {
        if (order.Terms.Expires is { } expires)
        {
            Expiring.Include(order, expires.Nanoseconds, included);
        }
    }
}
