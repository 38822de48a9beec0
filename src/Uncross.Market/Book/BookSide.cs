namespace Uncross.Market;

/// <summary>
/// Holds the resting orders of one side, and the lists through which a quote or a sale finds the orders that it
/// affects.
/// </summary>
internal sealed class BookSide
{
    private long _shownQty;

    public BookSide(Side side)
    {
        Side = side;
        Levels = new Ladder(side);
        Search = new LevelSearch(side, Levels);
        Hidden = new HiddenOrders(side);
        Pegs = new PegGroups(side);
        Discretionary = new DiscretionaryOrders(side);
    }

    public Side Side { get; }

    /// <summary>Whether the orders at one price share by size, as an option's do.</summary>
    public bool IsProRata { get; set; }

    public Ladder Levels { get; }

    public LevelSearch Search { get; }

    public HiddenOrders Hidden { get; }

    public PegGroups Pegs { get; }

    /// <summary>Orders that show one tick behind their working price, ranked by the working price.</summary>
    public RankedOrders Slid { get; } = new();

    /// <summary>Late orders that do not yet work at their limits, ranked by the working price.</summary>
    public RankedOrders Late { get; } = new();

    public DiscretionaryOrders Discretionary { get; }

    /// <summary>
    /// Stop market orders, ranked by the stop price. They are kept apart from <see cref="StopLimits"/> because a Limit
    /// State holds back only these.
    /// </summary>
    public RankedOrders StopMarkets { get; } = new();

    public RankedOrders StopLimits { get; } = new();

    public bool HasStops => !StopMarkets.IsEmpty || !StopLimits.IsEmpty;

    public bool HasOrdersToReprice => !Slid.IsEmpty || !Hidden.IsEmpty || !Pegs.IsEmpty || !Late.IsEmpty;

    /// <summary>Whether a quote or a sale could move or elect any order.</summary>
    public bool ReactsToMarketData => HasStops || HasOrdersToReprice;

    public IEnumerable<Order> Orders => Levels.BestFirst.SelectMany(level => level.Orders);

    /// <summary>The orders that work at <paramref name="price"/> or more aggressively.</summary>
    public IEnumerable<Order> Reaching(Price price) =>
        Levels.BestFirst.TakeWhile(level => Side.Reaches(level.Price, price)).SelectMany(level => level.Orders);

    /// <summary>
    /// Returns the better of <paramref name="away"/> and our own quote. Our quote is the best price at which the shown
    /// shares, added up from the top, make a round lot.
    /// </summary>
    public Price? BestQuote(Price? away, int roundLot, Ticks ticks)
    {
        var shown = 0L;
        var level = _shownQty >= roundLot ? Search.ShownFrom(Levels.Best) : null;
        while (level is not null && (away is null || Side.Reaches(level.Price, away.Value)))
        {
            shown += level.ShownQty;
            if (shown >= roundLot)
            {
                return level.Price;
            }

            shown += level.SlidQty;
            if (shown >= roundLot)
            {
                return Side.Best(ticks.Behind(Side, level.Price), away);
            }

            level = Search.ShownFrom(level.Worse);
        }

        return away;
    }

    [ChangesState]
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

    [ChangesState]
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
        Search.Update(level);
        if (level.IsEmpty)
        {
            Levels.Remove(level);
        }
    }

    [ChangesState]
    public void AdjustTotals(Order order, int sign)
    {
        _shownQty += sign * order.Shown;
        var level = order.Level!;
        level.AdjustTotals(order, sign);
        if (IsProRata)
        {
            level.IncludeProRata(order, sign > 0);
        }

        Search.Update(level);
    }

    /// <summary>Call this after an order's shares have changed, since its minimum may have shrunk with them.</summary>
    [ChangesState]
    public void NoteMinimum(Order order)
    {
        order.Level!.IncludeUndisplayed(order, true);
        Search.Update(order.Level);
        if (order.Terms.Discretion is not null)
        {
            Discretionary.Include(order, true);
        }
    }

    /// <summary>
    /// Puts a resting order into the lists that its terms call for, or takes it out. Its terms must not change in
    /// between.
    /// </summary>
    [ChangesState]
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
            Search.Update(order.Level);
        }

        if (order.IsPeg)
        {
            Pegs.Include(order, included);
        }
        else if (order.IsHidden)
        {
            Hidden.Include(order, included);
        }

        if (order.Terms.Discretion is not null)
        {
            Discretionary.Include(order, included);
        }
    }

    [ChangesState]
    public void IncludeStop(Order order, bool included)
    {
        var stops = order.Terms.IsMarket ? StopMarkets : StopLimits;
        stops.Include(order, Side.Rank(order.Terms.Stop!.Value), included);
    }
}
