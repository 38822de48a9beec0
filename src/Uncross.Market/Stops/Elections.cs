namespace Uncross.Market;

/// <summary>
/// Elects stops, and queues them for the book. Its fields are scratch space for one input, and are not journaled. See
/// "Stops and options" in docs/rules.md.
/// </summary>
internal sealed class Elections(RuleContext context)
{
    private readonly Queue<ElectedStop> _queue = [];
    private readonly List<Order> _elected = [];

    // This holds the lowest and the highest last sale since stops were last tested.
    private PriceRange? _sales;

    public bool IsIdle => _queue.Count == 0;

    public void ForgetSales() => _sales = null;

    /// <summary>
    /// Notes a sale that may elect stops. In a halt only our own counts, because it is the reopening's sale.
    /// </summary>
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
        var state = context.State;
        var sales = _sales;
        _sales = null;

        // Only a sale elects an equity stop, but a quote can elect an option stop too.
        var mayElect = sales is not null || state.IsOption;
        if (!mayElect || !(state.Places.Buys.HasStops || state.Places.Sells.HasStops) || !state.IsRegularTrading)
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
            var collarFrom = stop.Terms.IsMarket ? MarketOrders.CollarFrom(state, stop.Side) : null;
            _queue.Enqueue(new ElectedStop(stop, collarFrom));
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
