namespace Uncross.Market;

/// <summary>An order in an auction or, where classes count, the shown or the reserve part of one.</summary>
/// <param name="Price">Absent for a market order.</param>
internal readonly record struct Entrant(
    Order Order, Price? Price, int Qty, long Time, ShareClass Class = ShareClass.Displayed)
{
    // These are copied while the orders are read in sequence. After sorting, each look at an order would be a cache
    // miss.
    public Side Side { get; } = Order.Side;

    public Party Party { get; } = new(Order.Key, Order.Shown > 0 && Class == ShareClass.Displayed);
}
