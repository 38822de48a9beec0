namespace Uncross.Market;

/// <summary>The order comes to rest on the book.</summary>
internal readonly record struct Rested(OrderKey Order, Pricing Pricing, int Shown, bool KeepsTime) : IOrderEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Rest(Order, Pricing, Shown, KeepsTime);
}

/// <summary>The order waits off the book, with a new time.</summary>
/// <param name="LateAt">The price of a late order that may not yet work at its limit.</param>
internal readonly record struct Queued(OrderKey Order, OrderPlace Place, Price? LateAt = null, bool LosesIso = false)
    : IOrderEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Queue(Order, Place, LateAt, LosesIso);
}

/// <summary>The order is taken from its place, to be handled again as an incoming order.</summary>
internal readonly record struct Lifted(OrderKey Order) : IOrderEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Lift(Order);
}

/// <summary>The order moves, and keeps its time.</summary>
internal readonly record struct Repriced(OrderKey Order, Pricing Pricing) : IOrderEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Reprice(Order, Pricing);
}

/// <summary>A reserve order shows more, from the back of the displayed queue.</summary>
internal readonly record struct Refilled(OrderKey Order, int Shown) : IOrderEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Refill(Order, Shown);
}
