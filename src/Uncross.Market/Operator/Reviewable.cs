namespace Uncross.Market;

/// <summary>A trade that a review would bust, if it came before <paramref name="Until"/>.</summary>
internal sealed record Reviewable(long TradeId, Price Price, int Qty, OrderKey Buyer, OrderKey Seller, TimeOfDay Until);
