namespace Uncross.Market;

/// <param name="Number">Counts the symbol's orders from 1 and, unlike an id, is never used again.</param>
public readonly record struct Accepted(OrderKey Order, long Number, OrderTerms Terms) : IOrderEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Accept(Order, Number, Terms);
}

public readonly record struct Rejected(CommandType Request, OrderKey? Order, RejectReason Reason, string Text) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}

/// <param name="Order">The order under its old id.</param>
/// <param name="NewId">The id from now on, which may be the old one.</param>
/// <param name="Open">The shares still to fill.</param>
/// <param name="Number">The number from <see cref="Accepted"/>, which stays the same under any id.</param>
public readonly record struct Replaced(
    OrderKey Order, string NewId, OrderTerms Terms, int Open, bool KeptPriority, long Number)
    : IOrderEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Replace(Order, NewId, Terms, Open, KeptPriority);
}

/// <param name="Qty">The shares removed.</param>
/// <param name="Open">The shares left: 0, except after a decrement or if Market Close has matched some.</param>
public readonly record struct Cancelled(OrderKey Order, int Qty, int Open, CancelReason Reason) : IOrderEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Cancel(Order, Qty);
}

public readonly record struct Elected(OrderKey Order) : IOrderEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Orders.Elect(Order);
}

/// <summary>One order's share of the Market Close match, which trades once the official close is known.</summary>
/// <param name="Qty">The shares matched in this session.</param>
public readonly record struct Matched(OrderKey Order, int Qty) : IOrderEvent
{
    /// <summary>The shares that earlier sessions matched.</summary>
    public int MatchedBefore { get; init; }

    /// <summary>The unmatched shares that wait for a later session.</summary>
    public int CarriedOver { get; init; }

    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}
