namespace Uncross.Market;

public enum AuctionOutcome : byte
{
    /// <summary>It ran, though perhaps no shares traded.</summary>
    Ran = 0,
    Extended = 1,

    /// <summary>A halt auction became the volatility close.</summary>
    Converted = 2,
    CalledOff = 3,

    /// <summary>The opening process let its orders go with no match.</summary>
    Released = 4,

    /// <summary>Market Close matched its orders, which have no price yet.</summary>
    Matched = 5,
    Corrected = 6,
}

/// <summary>Neighbouring ticks at each of which the same shares would buy and sell.</summary>
public readonly record struct Stretch(PriceRange Prices, long BuyQty, long SellQty)
{
    public long Executed => Math.Min(BuyQty, SellQty);

    public long Imbalance => Math.Abs(BuyQty - SellQty);
}

/// <summary>
/// An order as an auction saw it. A reserve order may stand twice, for its shown part and its reserve.
/// </summary>
/// <param name="Price">Its working price; absent for a market order.</param>
/// <param name="Shares"><c>displayed</c>, <c>hidden</c> or <c>reserve</c>, where that counts for priority.</param>
public readonly record struct ExplainedOrder(OrderKey Order, Side Side, Price? Price, int Qty, string? Shares);

public readonly record struct ExplainedFill(OrderKey Buyer, OrderKey Seller, int Qty);

/// <summary>One step of the reasoning, with the number of its rule in docs/rules.md.</summary>
public sealed record ExplanationStep(string Rule, string Name, string Text)
{
    /// <summary>The prices still in the running after this step.</summary>
    public IReadOnlyList<PriceRange> Kept { get; init; } = [];

    public IReadOnlyList<PriceRange> Removed { get; init; } = [];
}

/// <summary>Why an auction did what it did at one moment, told by the code that decided it.</summary>
/// <param name="At">Its <c>seq</c> is that of the last event before the decision.</param>
public sealed record Explanation(
    TradeKind Kind, Stamp At, AuctionOutcome Outcome, Price? Price, long Qty, IReadOnlyList<ExplanationStep> Steps)
{
    public PriceRange? Range { get; init; }

    public Price? TieBreaker { get; init; }

    /// <summary>The eligible orders: buyers and then sellers, each in priority order.</summary>
    public IReadOnlyList<ExplainedOrder> Orders { get; init; } = [];

    /// <summary>Supply and demand at every tick, in range or not.</summary>
    public IReadOnlyList<Stretch> Curve { get; init; } = [];

    /// <summary>The part of the curve that was in range.</summary>
    public IReadOnlyList<Stretch> Searched { get; init; } = [];

    public IReadOnlyList<ExplainedFill> Fills { get; init; } = [];
}
