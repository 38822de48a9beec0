namespace Uncross.Market;

/// <summary>An event about one order. Apart from trades, nothing else changes an order or what it shows.</summary>
public interface IOrderEvent : IEvent
{
    OrderKey Order { get; }
}
