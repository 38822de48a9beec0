namespace Uncross.Market;

/// <summary>
/// Plans what an incoming order would do to the book, and changes no state. Fill or kill, minimum quantity and post
/// only are then questions about the plan, and need no loops of their own. Its fields are scratch space for one plan,
/// and are not journaled.
/// </summary>
internal sealed class Sweep(MarketState state)
{
    // The plan has finished with these orders but could meet them again, for a reserve or after using their discretion.
    private HashSet<Order> _finished = [];
    private int _left;

    public List<Step> Steps { get; } = [];

    public int Filled { get; private set; }

    /// <summary>A partial post only order found more at its limit than it may take.</summary>
    public bool MetTooManyAtLimit { get; private set; }

    /// <summary>Plans the steps, and returns false if the order meets nothing.</summary>
    /// <param name="restriction">Given if the incoming order is a short sale under the price test.</param>
    public bool Plan(Order incoming, Price limit, ShortSaleRestriction? restriction)
    {
        var side = incoming.Side;
        var opposite = state.Places[side.Opposite()];

        // Most orders reach nothing, and need no plan.
        if (incoming.Terms.IsPlain && opposite.Discretionary.IsEmpty
            && (opposite.Levels.Best is not { } best || !side.Reaches(limit, best.Price)))
        {
            return false;
        }

        var away = state.Away.Best;
        var protectedQuote = incoming.IsIso || away.IsCrossed ? null : away.Far(side);
        var price = WithinBands(side, side.HoldTo(limit, protectedQuote));
        _left = incoming.Open;
        Filled = 0;
        MetTooManyAtLimit = false;
        Steps.Clear();

        // Clearing takes as long as the set was ever large.
        _finished = _finished.Count > 0 ? [] : _finished;

        var reach = incoming.Terms.Discretion is { } discretion
            ? DiscretionBound(side, side.HoldTo(side.Beyond(limit, discretion), restriction?.Floor))
            : (Price?)null;
        if (CannotFill(incoming, opposite, side.Best(price, reach)!.Value))
        {
            return false;
        }

        var next = TakeLevels(incoming, opposite.Levels.Best, side.HoldTo(price, restriction?.LowestTrade));
        if (!incoming.Terms.IsMarket && !opposite.Discretionary.IsEmpty)
        {
            TakeDiscretion(incoming, opposite, price <= restriction?.Bid ? restriction!.Floor : price);
        }

        if (reach is not null)
        {
            TakeLevels(incoming, next, reach.Value);
        }

        return Steps.Count > 0 || MetTooManyAtLimit;
    }

    /// <summary>
    /// Whether the levels' totals show that the order cannot get the shares that it requires. A post only order still
    /// needs its plan, to learn whether it is cancelled.
    /// </summary>
    private static bool CannotFill(Order incoming, BookSide opposite, Price furthest) =>
        incoming is { Required: > 0, Terms: { PostOnly: false, PartialPostOnly: null } }
        && !opposite.Search.HasQty(incoming.Required, furthest)
        && (opposite.Discretionary.IsEmpty || !opposite.Discretionary.AnyReaches(furthest));

    private Price WithinBands(Side side, Price price) => side.HoldTo(price, state.Bands?.LimitFor(side));

    private Price DiscretionBound(Side side, Price price) =>
        WithinBands(side, side.HoldTo(price, state.Away.Best.Far(side)));

    /// <summary>Returns the first level that it did not reach.</summary>
    private Level? TakeLevels(Order incoming, Level? level, Price price)
    {
        while (_left > 0 && level is not null && incoming.Side.Reaches(price, level.Price))
        {
            if (incoming.Terms.PartialPostOnly is { } share && level.Price == incoming.Terms.Limit
                && level.OpenQty * Percent.Whole > (long)_left * share.BasisPoints)
            {
                _left = 0;
                MetTooManyAtLimit = true;
            }
            else if (state.IsOption)
            {
                TakeProRata(incoming, level);
            }
            else
            {
                TakeByTime(incoming, level);
            }

            level = _left > 0 ? NextLevel(incoming, level) : null;
        }

        return level;
    }

    /// <summary>Passes over the levels whose minimums are all too high, but not a partial post only's limit.</summary>
    private Level? NextLevel(Order incoming, Level level)
    {
        var side = incoming.Side;
        var opposite = state.Places[side.Opposite()];
        var next = opposite.Search.TradableFrom(level.Worse, _left);
        var passesLimit = incoming.Terms is { PartialPostOnly: not null, Limit: { } limit }
            && !side.Reaches(level.Price, limit)
            && (next is null || !side.Reaches(limit, next.Price));
        return passesLimit ? opposite.Levels.Find(incoming.Terms.Limit!.Value) ?? next : next;
    }

    /// <summary>Displayed shares fill first, oldest first, and then the undisplayed classes.</summary>
    private void TakeByTime(Order incoming, Level level)
    {
        for (var resting = level.OldestDisplayed; _left > 0 && resting is not null; resting = resting.Newer)
        {
            Meet(incoming, resting, resting.Shown, level.Price, fromShown: true);
        }

        if (_left > 0 && level.HasUndisplayed)
        {
            TakeUndisplayed(incoming, level);
        }
    }

    private void TakeUndisplayed(Order incoming, Level level)
    {
        // When several orders move together, the NBB can reach a hidden short sale before that has moved in its turn.
        var isAtBid = incoming.Side == Side.Buy && level.Price <= ShortSales.Restriction(state)?.Bid;
        for (var resting = Next(null); resting is not null; resting = Next(resting))
        {
            if (!isAtBid || !ShortSales.IsRestricted(resting))
            {
                Meet(incoming, resting, resting.Open - resting.Shown, level.Price, fromShown: false);
            }
        }

        Order? Next(Order? after) => _left > 0 ? level.NextUndisplayed(after, _left) : null;
    }

    /// <summary>
    /// Customers fill first, and the other orders share by size. Match prevention acts before the sharing, so that it
    /// leaves no contract unplaced.
    /// </summary>
    private void TakeProRata(Order incoming, Level level)
    {
        var orders = level.ProRata!;
        foreach (var customer in orders.Customers.TakeWhile(_ => _left > 0))
        {
            Meet(incoming, customer, customer.Open, level.Price, fromShown: true);
        }

        var total = orders.OthersQty;
        var own = incoming.Terms.Prevent is null ? [] : orders.Preventing(incoming.Key.Member);
        foreach (var resting in own.TakeWhile(_ => _left > 0))
        {
            Prevent(incoming, resting);
            total -= resting.Open;
        }

        var sharing = _left > 0 ? orders.Others.Where(resting => !_finished.Contains(resting)) : [];
        foreach (var (resting, qty) in ProRata.Share(_left, sharing, total))
        {
            Meet(incoming, resting, qty, level.Price, fromShown: true);
        }
    }

    /// <summary>Resting orders with discretion reach out to the incoming order's price, oldest first.</summary>
    private void TakeDiscretion(Order incoming, BookSide opposite, Price price)
    {
        var side = opposite.Side;
        if (_left == 0 || DiscretionBound(side, price) != price)
        {
            return;
        }

        var isUnderFloor = side == Side.Sell && price < ShortSales.Restriction(state)?.Floor;
        for (var resting = Next(null); resting is not null; resting = Next(resting))
        {
            if (!side.Reaches(resting.Working, price))
            {
                Meet(incoming, resting, resting.Open, price, fromShown: resting.Shown > 0);
                _finished.Add(resting);
            }
        }

        Order? Next(Order? after) => _left > 0 ? opposite.Discretionary.Next(after, price, _left, !isUnderFloor) : null;
    }

    private void Meet(Order incoming, Order resting, int available, Price price, bool fromShown)
    {
        if (available == 0 || _left < resting.Minimum || (_finished.Count > 0 && _finished.Contains(resting)))
        {
            return;
        }

        if (MatchPrevention.Applies(incoming, resting))
        {
            Prevent(incoming, resting);
            return;
        }

        var qty = Math.Min(_left, available);
        Steps.Add(new Step(resting, qty, price, fromShown));
        Filled += qty;
        UseUp(incoming, qty);
    }

    private void Prevent(Order incoming, Order resting)
    {
        var prevention = incoming.Terms.Prevent!.Value;
        var (fromIncoming, fromResting) = MatchPrevention.SharesToCancel(prevention, _left, resting.Open);
        _finished.Add(resting);
        if (fromResting > 0)
        {
            Steps.Add(new Step(resting, fromResting));
        }

        if (fromIncoming > 0)
        {
            Steps.Add(new Step(incoming, fromIncoming));
        }

        UseUp(incoming, fromIncoming);
    }

    // A post only order is cancelled if it meets anything at all, so its plan ends at the first order that it meets.
    private void UseUp(Order incoming, int qty) => _left = incoming.Terms.PostOnly ? 0 : _left - qty;

    /// <summary>
    /// A fill of a resting order or, with no price, shares that match prevention cancels from either order.
    /// </summary>
    public readonly record struct Step(Order Order, int Qty, Price? Price = null, bool FromShown = false);
}
