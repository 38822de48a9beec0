namespace Uncross.Market;

/// <summary>How a trade came about, and the kind of an auction.</summary>
public enum TradeKind : byte
{
    Continuous = 0,
    Open = 1,
    OpeningProcess = 2,
    Halt = 3,
    Ipo = 4,
    Close = 5,
    VolatilityClose = 6,
    MarketClose = 7,
    Cross = 8,
}

public enum OfficialKind : byte
{
    Open = 0,
    Ipo = 1,
    Close = 2,
}

/// <summary>One side of a trade.</summary>
/// <param name="FromShown">Whether the shares were on display, and not hidden, in reserve or incoming.</param>
public readonly record struct Party(OrderKey Order, bool FromShown = false);

public readonly record struct Trade(long TradeId, TradeKind Kind, Price Price, int Qty, Party Buyer, Party Seller)
    : IEvent
{
    // One more than the side, or 0 for none. A byte fits in the struct's padding, and a nullable side would not.
    private readonly byte _aggressor;

    /// <summary>
    /// The incoming order's side, buy or sell. Given for a continuous trade, unless the day's settings leave it out.
    /// </summary>
    public Side? Aggressor
    {
        get => _aggressor == 0 ? null : (Side)(_aggressor - 1);
        init => _aggressor = value is { } side ? (byte)(side + 1) : default;
    }

    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>A Market Close trade takes a changed official close.</summary>
public readonly record struct Corrected(long TradeId, Price Price, int Qty, OrderKey Buyer, OrderKey Seller) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}

/// <summary>A trade is broken on review. Its shares do not go back to the orders.</summary>
public readonly record struct Busted(long TradeId, Price Price, int Qty, OrderKey Buyer, OrderKey Seller) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Apply(this);
}

/// <summary>
/// An auction or opening process ran. It has a price only if shares traded, and those trades follow it.
/// </summary>
public readonly record struct AuctionHeld(TradeKind Kind, long Qty, Price? Price) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state)
    {
    }
}

/// <summary>Where a coming auction stands.</summary>
public readonly record struct AuctionUpdate(
    TradeKind Kind,
    Price ReferencePrice,
    Price? IndicativePrice,
    Price? AuctionOnlyPrice,
    long BuyQty,
    long SellQty) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Updates.Record(state.Now, this, state.Settings.PriceMoveOver);
}

public readonly record struct OfficialPrice(OfficialKind Kind, Price Price) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.Tape.Record(this);
}

/// <summary>The shares matched on one side in one session of Market Close.</summary>
public readonly record struct MarketCloseSize(long Qty) : IEvent
{
    public bool IsPublished => true;

    void IEvent.ApplyTo(MarketState state) => state.MarketClose.MatchedQty += Qty;
}

/// <summary>Two orders matched in a session before the last, so they keep those shares until the price comes.</summary>
internal readonly record struct EarlyMatchNoted(OrderKey Buyer, OrderKey Seller, int Qty) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) =>
        state.MarketClose.Add(new EarlyMatch(state.Orders[Buyer], state.Orders[Seller], Qty));
}
