namespace Uncross.Market;

/// <summary>
/// Shares that a session of Market Close before the last has paired. It holds the orders and not their keys, because a
/// replace may still rename one.
/// </summary>
internal readonly record struct EarlyMatch(Order Buyer, Order Seller, int Qty);
