namespace Uncross.Market;

internal sealed class MarketState;
