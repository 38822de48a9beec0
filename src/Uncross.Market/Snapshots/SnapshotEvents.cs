namespace Uncross.Market;

/// <summary>A live order, whole. Only snapshots hold these.</summary>
internal readonly record struct OrderRestored(
    OrderKey Order, long Number, OrderTerms Terms, OrderPlace Place, int Open, int Filled, int Shown,
        Pricing Pricing, long Time, long ShownTime, bool IsStop, bool IsIso)
    : IEvent
{
    public bool IsPublished => false;

    public static OrderRestored Of(Order order) => new(
        order.Key, order.Number, order.Terms, order.Place, order.Open, order.Filled, order.Shown,
        new Pricing(order.Working, order.ShownPrice, order.Cap), order.Time, order.ShownTime, order.IsStop, order.IsIso);

    void IEvent.ApplyTo(MarketState state)
    {
        var order = state.Orders.Accept(Order, Number, Terms);
        (order.Open, order.Filled, order.Shown, order.Time, order.ShownTime) = (Open, Filled, Shown, Time, ShownTime);
        (order.Working, order.ShownPrice, order.Cap) = Pricing;
        (order.IsStop, order.IsIso) = (IsStop, IsIso);
        state.Places.Put(order, Place);
    }
}

/// <summary>A Market Close trade that may yet be corrected. Only snapshots hold these.</summary>
internal readonly record struct TradeRestored(Trade Trade) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.MarketClose.Trades.Add(Trade.TradeId, Trade);
}

/// <summary>The last event of every snapshot.</summary>
internal readonly record struct CountsRestored(long LastOrderNumber, long LastOrderTime, long LastTradeId, long Volume) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) =>
        (state.Orders.LastNumber, state.Orders.LastTime, state.LastTradeId, state.Tape.Volume) =
            (LastOrderNumber, LastOrderTime, LastTradeId, Volume);
}
