namespace Uncross.Market;

/// <summary>The symbol's live orders. Each method applies one kind of event, and decides nothing.</summary>
internal sealed class LiveOrders(OrderPlaces places)
{
    private const int SpareOrders = 1024;

    private readonly OrderIndex _index = new();

    // Finished orders are reused. A rule may still hold one until its input is over, which is safe because only the
    // next input can accept a new order.
    private readonly Stack<Order> _spare = [];

    // This is built when it is first asked for, so that a day without a cancelAll does not pay to keep it.
    private MemberIndex? _byMember;

    /// <summary>The <c>gtd</c> orders, by the time at which they end.</summary>
    public RankedOrders Expiring { get; } = new();

    public int Count => _index.Count;

    public long LastNumber { get; set; }

    /// <summary>The latest place in time that an order has taken. See <see cref="Order.Time"/>.</summary>
    public long LastTime { get; set; }

    public Order this[in OrderKey key] =>
        _index.FindAgain(key) ?? throw new InvalidOperationException($"An event names order {key}, which is not live.");

    public Order? Find(in OrderKey key) => _index.Find(key);

    public List<Order> OldestFirst() => _index.InNoOrder().OldestFirst();

    public List<Order> InNoOrder() => _index.InNoOrder();

    /// <summary>One member's orders on one side, in no order.</summary>
    public IEnumerable<Order> Of(string member, Side side)
    {
#pragma warning disable UNCROSS001 // The index is only a cache, so it need not be journaled.
        if (_byMember is null)
        {
            _byMember = new MemberIndex();
            _index.InNoOrder().ForEach(_byMember.Add);
        }
#pragma warning restore UNCROSS001

        return _byMember.Of(member, side);
    }

    [ChangesState]
    public void DropMemberIndex() => _byMember = null;

    [ChangesState]
    public Order Accept(in OrderKey key, long number, in OrderTerms terms)
    {
        var order = _spare.TryPop(out var spare) ? spare : new Order();
        order.SetKey(key);
        order.Number = number;
        LastNumber = number;
        order.SetTerms(terms);
        order.Side = terms.Side.OfBook();
        order.Open = terms.Qty;
        order.Filled = 0;
        order.IsStop = terms.Stop is not null;
        order.IsIso = terms.Iso;
        SetAside(order, keepsTime: false);
        _index.Add(order);
        _byMember?.Add(order);
        IncludeExpiring(order, true);
        return order;
    }

    [ChangesState]
    public void Replace(in OrderKey key, string newId, in OrderTerms terms, int open, bool keptPriority)
    {
        var order = this[key];
        if (newId != key.Id)
        {
            _index.Remove(order);
            order.SetKey(new OrderKey(key.Member, newId));
            _index.Add(order);
        }

        if (keptPriority)
        {
            places.Include(order, false);
            order.SetTerms(terms);
            order.Open = open;
            order.Shown = Math.Min(order.Shown, order.FullDisplay);
            places.Include(order, true);
        }
        else
        {
            places.Take(order);
            order.SetTerms(terms);
            order.Open = open;
            SetAside(order, keepsTime: false);
        }
    }

    [ChangesState]
    public void Cancel(in OrderKey key, int qty) => Reduce(this[key], qty, fromShown: false);

    [ChangesState]
    public void Fill(in Party party, int qty)
    {
        var order = this[party.Order];
        order.Filled += qty;
        Reduce(order, qty, party.FromShown);
    }

    [ChangesState]
    public void Elect(in OrderKey key)
    {
        var order = this[key];
        SetAside(order, keepsTime: true);
        order.IsStop = false;
    }

    [ChangesState]
    public void Lift(in OrderKey key) => SetAside(this[key], keepsTime: true);

    [ChangesState]
    public void Rest(in OrderKey key, in Pricing pricing, int shown, bool keepsTime)
    {
        var order = this[key];
        SetAside(order, keepsTime);
        order.SetPricing(pricing);
        order.Shown = shown;
        places.Put(order, OrderPlace.Book);
    }

    [ChangesState]
    public void Queue(in OrderKey key, OrderPlace place, Price? lateAt, bool losesIso)
    {
        var order = this[key];
        SetAside(order, keepsTime: false);
        order.Working = lateAt ?? order.Working;
        order.ShownPrice = order.Working;
        order.IsIso &= !losesIso;
        places.Put(order, place);
    }

    [ChangesState]
    public void Reprice(in OrderKey key, in Pricing pricing)
    {
        var order = this[key];
        var place = order.Place;
        if (place == OrderPlace.Book && pricing.Working != order.Working)
        {
            places.Take(order);
            order.SetPricing(pricing);
            places.Put(order, place);
        }
        else
        {
            places.Include(order, false);
            order.SetPricing(pricing);
            places.Include(order, true);
        }
    }

    [ChangesState]
    public void Refill(in OrderKey key, int shown)
    {
        var order = this[key];
        places.Take(order);
        order.Shown = shown;
        order.ShownTime = TakeNextTime();
        places.Put(order, OrderPlace.Book);
    }

    [ChangesState]
    private void Reduce(Order order, int qty, bool fromShown)
    {
        if (qty < order.Open)
        {
            places.AdjustTotals(order, -1);
            order.Open -= qty;
            order.Shown = Math.Clamp(order.Shown - (fromShown ? qty : 0), 0, order.Open);
            places.AdjustTotals(order, 1);
            if (order.HasMinimum && order.IsHidden && order.Place == OrderPlace.Book)
            {
                places[order.Side].NoteMinimum(order);
            }

            return;
        }

        places.Take(order);
        order.Open = 0;
        _index.Remove(order);
        _byMember?.Remove(order);
        IncludeExpiring(order, false);
        if (_spare.Count < SpareOrders)
        {
            _spare.Push(order);
        }
    }

    /// <summary>Takes the order from wherever it is, and forgets what it showed and any price but its limit.</summary>
    [ChangesState]
    private void SetAside(Order order, bool keepsTime)
    {
        places.Take(order);
        order.Shown = 0;
        order.Cap = order.Terms.Limit ?? Price.Zero;
        order.Working = order.IsPeg ? Price.Zero : order.Cap;
        order.ShownPrice = order.Working;
        if (!keepsTime)
        {
            order.Time = TakeNextTime();
        }

        order.ShownTime = order.Time;
    }

    [ChangesState]
    private long TakeNextTime()
    {
        LastTime++;
        return LastTime;
    }

    [ChangesState]
    private void IncludeExpiring(Order order, bool included)
    {
        if (order.Terms.Expires is { } expires)
        {
            Expiring.Include(order, expires.Nanoseconds, included);
        }
    }
}
