namespace Uncross.Market;

/// <summary>The short sale price test starts, or is lifted.</summary>
public readonly record struct ShortSaleTestChanged(bool On) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
        state.IsShortSaleTestOn = On;
        state.ShortSaleTestLastsNextDay = On;
    }
}

/// <summary>A test that is on reaches its second day, or is started again.</summary>
internal readonly record struct ShortSaleTestDated(bool LastsNextDay) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.ShortSaleTestLastsNextDay = LastsNextDay;
}
