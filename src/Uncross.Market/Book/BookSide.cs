namespace Uncross.Market;

/// <summary>The resting orders of one side, and the lists through which a quote or a sale finds those that it affects.</summary>
internal sealed class BookSide(Side side)
{
    private long _shownQty;

    public Side Side { get; } = side;

    public Ladder Levels { get; } = new(side);

    public TrackingOrders Hidden { get; } = new(side);

    public Dictionary<(Peg Peg, Price Offset), TrackingOrders> Pegs { get; } = [];

    /// <summary>By the rank of the working price.</summary>
    public RankedOrders Slid { get; } = new();

    /// <summary>Late orders short of their limits, by the rank of the working price.</summary>
    public RankedOrders Late { get; } = new();

    /// <summary>By the rank of the far end of the discretion.</summary>
    public RankedOrders Discretionary { get; } = new();

    /// <summary>By the rank of the stop price. Apart from <see cref="StopLimits"/>, which a Limit State does not hold back.</summary>
    public RankedOrders StopMarkets { get; } = new();

    public RankedOrders StopLimits { get; } = new();

    public bool HasStops => !StopMarkets.IsEmpty || !StopLimits.IsEmpty;

    public bool HasOrdersToReprice => !Slid.IsEmpty || !Hidden.IsEmpty || Pegs.Count > 0 || !Late.IsEmpty;

    /// <summary>Whether a quote or a sale could move or elect any order.</summary>
    public bool ReactsToMarketData => HasStops || HasOrdersToReprice;

    public IEnumerable<Order> Orders => Levels.BestFirst.SelectMany(level => level.Orders);

    /// <summary>The orders that work at <paramref name="price"/> or more aggressively.</summary>
    public IEnumerable<Order> Reaching(Price price) =>
        Levels.BestFirst.TakeWhile(level => Side.Reaches(level.Price, price)).SelectMany(level => level.Orders);

    /// <summary>The better of <paramref name="away"/> and our own quote, for which odd lots add up to a round lot (rule 1.5).</summary>
    public Price? BestQuote(Price? away, int roundLot, Ticks ticks)
    {
        var shown = 0L;
        var level = _shownQty >= roundLot ? Levels.Best : null;
        for (; level is not null && (away is null || Side.Reaches(level.Price, away.Value)); level = level.Worse)
        {
            if ((shown += level.ShownQty) >= roundLot)
            {
                return level.Price;
            }

            if ((shown += level.SlidQty) >= roundLot)
            {
                return Side.Best(ticks.Behind(Side, level.Price), away);
            }
        }

        return away;
    }

    public void Add(Order order)
    {
        order.Level = Levels.FindOrAdd(order.Working);
        if (!order.IsHidden)
        {
            order.Level.Enqueue(order);
        }

        AdjustTotals(order, 1);
        Include(order, true);
    }

    public void Remove(Order order)
    {
        var level = order.Level!;
        Include(order, false);
        AdjustTotals(order, -1);
        if (!order.IsHidden)
        {
            level.Dequeue(order);
        }

        order.Level = null;
        if (level.IsEmpty)
        {
            Levels.Remove(level);
        }
    }

    public void AdjustTotals(Order order, int sign)
    {
        _shownQty += sign * order.Shown;
        order.Level!.AdjustTotals(order, sign);
    }

    /// <summary>
    /// Puts a resting order into the lists that its terms call for, or takes it out. Its terms must not change in between.
    /// </summary>
    public void Include(Order order, bool included)
    {
        if (order.IsSlid)
        {
            Slid.Include(order, Side.Rank(order.Working), included);
        }

        if (order.Terms.IsPlain)
        {
            return;
        }

        if (order.IsHidden || order.IsReserve)
        {
            order.Level!.IncludeUndisplayed(order, included);
        }

        if (order.IsPeg)
        {
            IncludePeg(order, included);
        }
        else if (order.IsHidden && !order.IsIso)
        {
            Hidden.Include(order, included);
        }

        if (order.Terms.Discretion is { } discretion)
        {
            Discretionary.Include(order, Side.Rank(Side.Beyond(order.Cap, discretion)), included);
        }
    }

    public void IncludeStop(Order order, bool included) =>
        (order.Terms.IsMarket ? StopMarkets : StopLimits).Include(order, Side.Rank(order.Terms.Stop!.Value), included);

    public void IncludePeg(Order order, bool included)
    {
        var kind = (order.Terms.Peg!.Value, order.Terms.PegOffset ?? Price.Zero);
        if (!Pegs.TryGetValue(kind, out var pegs))
        {
            Pegs[kind] = pegs = new TrackingOrders(Side);
        }

        pegs.Include(order, included);
        if (pegs.IsEmpty)
        {
            Pegs.Remove(kind);
        }
    }
}
