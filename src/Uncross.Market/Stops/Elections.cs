namespace Uncross.Market;

/// <summary>Elects stops, and queues them for the book (rules 7.1 to 7.4).</summary>
internal sealed class Elections(RuleContext context)
{
    private readonly Queue<ElectedStop> _queue = [];
    private readonly List<Order> _elected = [];

    // The lowest and highest last sale since stops were last tested.
    private PriceRange? _sales;

    public bool IsIdle => _queue.Count == 0;

    public void ForgetSales() => _sales = null;

    /// <summary>A sale of ours in a halt is the reopening's own, and does elect.</summary>
    public void Note(Price sale, bool isOurs)
    {
        if (context.State.Stage == Stage.Regular && (isOurs || !context.State.IsHalted))
        {
            _sales = _sales is { } seen
                ? new PriceRange(Price.Min(seen.Lower, sale), Price.Max(seen.Upper, sale))
                : new PriceRange(sale, sale);
        }
    }

    public void Elect()
    {
        var (state, sales) = (context.State, _sales);
        _sales = null;
        if ((sales is null && !state.IsOption) || !(state.Places.Buys.HasStops || state.Places.Sells.HasStops) || !state.IsRegularTrading)
        {
            return;
        }

        var nbbo = state.IsOption ? state.Nbbo : default;
        _elected.Clear();
        Collect(state.Places.Buys, Side.Buy.Best(sales?.Upper, nbbo.Bid));
        Collect(state.Places.Sells, Side.Sell.Best(sales?.Lower, nbbo.Ask));
        _elected.SortOldestFirst();
        foreach (var stop in _elected)
        {
            context.Emit(new Elected(stop.Key));
            _queue.Enqueue(new ElectedStop(stop, stop.Terms.IsMarket ? MarketOrders.CollarFrom(state, stop.Side) : null));
        }
    }

    /// <summary>Hands the next elected stop to the book, if there is one.</summary>
    public bool EnterNext()
    {
        if (!_queue.TryDequeue(out var stop))
        {
            return false;
        }

        Arrival.Handle(context, stop.Order, stop.CollarFrom);
        return true;
    }

    /// <summary>Elects, and keeps those stops out of the queue until <see cref="Resume"/>.</summary>
    public ElectedStop[] ElectAndHold()
    {
        Elect();
        var held = _queue.ToArray();
        _queue.Clear();
        return held;
    }

    public void Resume(ElectedStop[] held) => Array.ForEach(held, _queue.Enqueue);

    private void Collect(BookSide stops, Price? reached)
    {
        if (reached is not { } price)
        {
            return;
        }

        var beyond = stops.Side.Rank(price) + 1;
        stops.StopLimits.CollectBelow(beyond, _elected);
        if (context.State.Underlying.LimitState != LimitState.Limit)
        {
            stops.StopMarkets.CollectBelow(beyond, _elected);
        }
    }

    public readonly record struct ElectedStop(Order Order, Price? CollarFrom);
}
