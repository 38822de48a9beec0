using Uncross.Market;

namespace Uncross.Journal;

/// <summary>Applies the events that it is given to a market.</summary>
public sealed class MarketFold(SymbolMarket market) : IEventSink
{
    public SymbolMarket Market => market;

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent => market.Apply(stamp, happened);
}
