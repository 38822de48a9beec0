using Uncross.Market;

namespace Uncross.History;

public enum HeadlineType
{
    Halted,
    QuoteOnly,

    /// <summary>A quote-only period has a new end, or leads to another auction.</summary>
    Moved,
    Resumed,
    Auction,
    MarketCloseMatch,
    ShortSaleTestOn,
    ShortSaleTestOff,
    Busted,
    Notice,
}

/// <summary>Something that the whole market should notice. It names no member.</summary>
public sealed record Headline(TimeOfDay Time, Symbol Symbol, long Seq, HeadlineType Type)
{
    public TradeKind? Auction { get; init; }

    /// <summary>The place of its auction among the symbol's that day, from 1, once that auction has run.</summary>
    public int? Number { get; init; }

    public HaltKind? Reason { get; init; }

    public TimeOfDay? Until { get; init; }

    public Price? Price { get; init; }

    public long? Qty { get; init; }

    public string? Text { get; init; }
}

/// <summary>A trade on the whole venue's tape, without its parties.</summary>
public sealed record TapePrint(
    TimeOfDay Time, Symbol Symbol, long TradeId, TradeKind Kind, Price Price, int Qty, Side? Aggressor);
