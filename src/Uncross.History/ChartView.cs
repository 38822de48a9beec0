using Uncross.Market;

namespace Uncross.History;

/// <summary>A chart of one symbol's day, under the names that the console reads.</summary>
/// <param name="From">When the symbol first left the closed phase.</param>
/// <param name="Trades">The latest trades, newest first.</param>
public sealed record ChartView(
    DateOnly Date,
    TimeOfDay? From,
    SalePoint[] Prices,
    BandsPoint[] Bands,
    HaltSpan[] Halts,
    Print[] Auctions,
    Print[] Trades)
{
    public IndicativePoint[] Indicative { get; init; } = [];

    public BandsPoint[] Collars { get; init; } = [];

    public NoticePoint[] Notices { get; init; } = [];
}

/// <summary>A coming auction's prices from this time on. Both are null once it is no longer coming.</summary>
public sealed record IndicativePoint(TimeOfDay Time, Price? Price, Price? ReferencePrice);

public sealed record NoticePoint(TimeOfDay Time, string Text);

public sealed record SalePoint(TimeOfDay Time, Price Price);

/// <summary>The bands or collars from this time on. Both prices are null if they were lifted.</summary>
public sealed record BandsPoint(TimeOfDay Time, Price? Lower, Price? Upper);

public sealed record HaltSpan(TimeOfDay From, TimeOfDay? To);

/// <summary>A trade or an auction as the tape shows it, without its parties.</summary>
public sealed record Print(TimeOfDay Time, TradeKind Kind, Price? Price, long Qty)
{
    public long? TradeId { get; init; }

    /// <summary>True for a trade that has been busted, and otherwise absent.</summary>
    public bool? Busted { get; init; }
}
