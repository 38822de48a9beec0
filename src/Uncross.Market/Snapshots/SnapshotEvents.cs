namespace Uncross.Market;

/// <summary>A live order, whole. Only snapshots hold these.</summary>
internal readonly record struct OrderRestored(
    OrderKey Order,
    long Number,
    OrderTerms Terms,
    OrderPlace Place,
    int Open,
    int Filled,
    int Shown,
    Pricing Pricing,
    long Time,
    long ShownTime,
    bool IsStop,
    bool IsIso) : IEvent
{
    public bool IsPublished => false;

    public static OrderRestored Of(Order order) => new(
        order.Key,
        order.Number,
        order.Terms,
        order.Place,
        order.Open,
        order.Filled,
        order.Shown,
        new Pricing(order.Working, order.ShownPrice, order.Cap),
        order.Time,
        order.ShownTime,
        order.IsStop,
        order.IsIso);

    void IEvent.ApplyTo(MarketState state)
    {
        var order = state.Orders.Accept(Order, Number, Terms);
        order.Open = Open;
        order.Filled = Filled;
        order.Shown = Shown;
        order.Time = Time;
        order.ShownTime = ShownTime;
        order.SetPricing(Pricing);
        order.IsStop = IsStop;
        order.IsIso = IsIso;
        state.Places.Put(order, Place);
    }
}

/// <summary>A Market Close trade that may yet be corrected. Only snapshots hold these.</summary>
internal readonly record struct TradeRestored(Trade Trade) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.MarketClose.Add(Trade);
}

/// <summary>The last event of every snapshot.</summary>
internal readonly record struct CountsRestored(long LastOrderNumber, long LastOrderTime, long LastTradeId, long Volume)
    : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state)
    {
        state.Orders.LastNumber = LastOrderNumber;
        state.Orders.LastTime = LastOrderTime;
        state.LastTradeId = LastTradeId;
        state.Tape.Volume = Volume;
    }
}
