namespace Uncross.Market;

public enum Phase : byte
{
    Closed = 0,
    Queuing = 1,
    PreMarket = 2,
    Regular = 3,
    Halted = 4,
    QuoteOnly = 5,
    AfterHours = 6,
}

public enum LimitState : byte
{
    Normal = 0,
    Limit = 1,
    Straddle = 2,
}

/// <summary>Why a symbol is halted.</summary>
public enum HaltKind : byte
{
    Volatility = 0,
    News = 1,
    Ipo = 2,
    Breaker = 3,

    /// <summary>It is an option series, whose underlying is halted.</summary>
    Underlying = 4,
}

/// <summary>What an option series needs to know of its underlying.</summary>
public readonly record struct Condition(bool Halted, LimitState LimitState);

public readonly record struct Listed(Listing Listing) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>
/// <paramref name="Auction"/> and <paramref name="Until"/> are given for <see cref="Phase.QuoteOnly"/> alone.
/// </summary>
public readonly record struct PhaseChanged(Phase Phase, TradeKind? Auction = null, TimeOfDay? Until = null) : IEvent
{
    /// <summary>Given for a halt and its quote-only period, unless the day's settings leave it out.</summary>
    public HaltKind? Reason { get; init; }

    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Announced = this;
}

public readonly record struct BandsSet(PriceRange Bands) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Bands = Bands;
}

public readonly record struct LimitStateChanged(LimitState State) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>A halt auction's collars. <paramref name="Extension"/> counts from 0.</summary>
public readonly record struct CollarsSet(Price Reference, PriceRange Collars, int Extension) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}

public readonly record struct Notice(string Text) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}

/// <summary>
/// An equity was halted or reopened, or its limit state changed. Whoever runs the symbols passes it to each of the
/// equity's option series as a <see cref="ReportUnderlying"/>. A series starts from the default condition and keeps
/// the last one from day to day.
/// </summary>
public readonly record struct ConditionChanged(Condition Condition) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.Condition = Condition;
}
