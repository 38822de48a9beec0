namespace Uncross.Market;

/// <summary>A buyer and a seller that an auction has matched, and the shares that they trade.</summary>
internal readonly record struct MatchedPair(Party Buyer, Party Seller, int Qty);
