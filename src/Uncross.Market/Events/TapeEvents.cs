namespace Uncross.Market;

internal readonly record struct QuoteNoted(string Venue, Quote Quote) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Away.Record(Venue, Quote);
}

internal readonly record struct QuotesForgotten : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Away.Forget();
}

/// <summary>A last sale, here or on another venue.</summary>
internal readonly record struct SaleNoted(Price Price, bool IsOurs, bool InRegularHours, bool InMean) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>The official close of a symbol listed elsewhere.</summary>
internal readonly record struct OfficialCloseNoted(Price Price) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Tape.Record(new OfficialPrice(OfficialKind.Close, Price));
}

/// <summary>A trade was far enough from the market for a review to bust it.</summary>
internal readonly record struct ReviewOpened(Reviewable Trade) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Reviews.Open(Trade, state.Now);
}

/// <summary>The bands' reference price or width changes. Null means that there is no reference.</summary>
internal readonly record struct ReferenceSet(BandReference? Reference) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.BandReference = Reference;
}

/// <summary>The five-minute mean starts afresh, at an open or reopening.</summary>
internal readonly record struct MeanRestarted : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Mean.Restart();
}

/// <summary>From now on the day's bands come from inputs. They are null when a halt has discarded them.</summary>
internal readonly record struct BandsSupplied(PriceRange? Bands) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state)
    {
        state.BandsAreSupplied = true;
        state.SuppliedBands = Bands;
    }
}

internal readonly record struct BandsLifted : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Bands = null;
}
