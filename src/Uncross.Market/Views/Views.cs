using System.Text.Json.Serialization;

namespace Uncross.Market;

/// <summary>A symbol as it stands. It names no member and gives away no hidden order.</summary>
public sealed record SymbolStatus(Symbol Symbol, Listing Listing, DateOnly Date, TimeOfDay Time, long Seq, Phase Phase)
{
    /// <summary>The auction that a quote-only period leads to.</summary>
    public TradeKind? Auction { get; init; }

    /// <summary>Why the symbol is halted, or quote-only.</summary>
    public HaltKind? HaltReason { get; init; }

    /// <summary>Whether the short sale price test is on.</summary>
    public bool ShortSaleTest { get; init; }

    /// <summary>Whether it is an option series that has expired.</summary>
    public bool HasExpired { get; init; }

    /// <summary>The times at which Market Close matches today, earliest first.</summary>
    public IReadOnlyList<TimeOfDay> MarketCloseSessions { get; init; } = SessionTimes.None;

    /// <summary>The shares that today's sessions of Market Close have matched, on one side.</summary>
    public long MarketCloseQty { get; init; }

    /// <summary>When the phase is next due to change, or the opening process to run.</summary>
    public TimeOfDay? NextDeadline { get; init; }

    public Quote Nbbo { get; init; }

    public PriceRange? Bands { get; init; }

    public PriceRange? Collars { get; init; }

    public LimitState LimitState { get; init; }

    public Price? PreviousClose { get; init; }

    public Price? OfficialOpen { get; init; }

    public Price? OfficialClose { get; init; }

    /// <summary>Today's latest last sale on any venue.</summary>
    public Price? LastSale { get; init; }

    /// <summary>The shares traded here today, less those busted.</summary>
    public long Volume { get; init; }

    /// <summary>The latest update for an auction that is still to run.</summary>
    public AuctionUpdate? Update { get; init; }

    /// <summary>What is due at <see cref="NextDeadline"/>.</summary>
    [JsonInclude]
    internal Milestone? Next { get; init; }
}

/// <summary>The displayed shares at one price.</summary>
public readonly record struct DepthLevel(Price Price, long Qty, int Orders);

/// <summary>The displayed book, best price first.</summary>
public sealed record Depth(IReadOnlyList<DepthLevel> Bids, IReadOnlyList<DepthLevel> Asks);

/// <summary>Where a live order is.</summary>
public enum OrderPlace : byte
{
    /// <summary>Being handled. No order is left here between commands.</summary>
    Incoming = 0,

    /// <summary>Taken, but not yet allowed to trade.</summary>
    Waiting = 1,

    /// <summary>On the continuous book.</summary>
    Book = 2,

    /// <summary>A stop that has not been elected.</summary>
    Stops = 3,

    /// <summary>An <c>open</c> or <c>close</c> order, Market Close included.</summary>
    Auction = 4,

    /// <summary>A peg with no price, because its reference is missing or the NBBO is crossed.</summary>
    Unpriced = 5,
}

/// <summary>A live order, hidden parts and all: for its member and for auditors.</summary>
/// <param name="Shown">The shares on display, at <paramref name="ShownPrice"/>.</param>
/// <param name="Priority">Lower is older. It changes whenever the order, or its shown part, takes a new time.</param>
public readonly record struct OrderView(
    OrderKey Order,
    long Number,
    OrderTerms Terms,
    OrderPlace Place,
    int Open,
    int Filled,
    Price? WorkingPrice,
    int Shown,
    Price? ShownPrice,
    long Priority);
