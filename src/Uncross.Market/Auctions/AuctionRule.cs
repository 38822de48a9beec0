namespace Uncross.Market;

/// <summary>Declares one kind of auction, so that it can be compared with its filing line by line.</summary>
internal sealed record AuctionRule(TradeKind Kind)
{
    /// <summary>The queues of the auction's own orders, as opposed to those on the continuous book.</summary>
    public required Func<MarketState, OffBookQueue[]> OwnOrders { get; init; }

    public Func<MarketState, bool> CoversBook { get; init; } = _ => true;

    /// <summary>
    /// Says which orders take part. Updates count shares by price and ignore this, so an auction that changes it must
    /// send no updates.
    /// </summary>
    public Func<Order, bool> Admits { get; init; } = order => !order.HasMinimum;

    /// <summary>How the short sale price test applies. Updates ignore this too, and always use the default.</summary>
    public Func<MarketState, ShortSaleRestriction?> Restriction { get; init; } = ShortSales.Restriction;

    public required Func<RuleContext, Anchor> TieBreaker { get; init; }

    public required Func<RuleContext, Anchor, AuctionRange> Range { get; init; }

    public IReadOnlyList<PriceStep> Steps { get; init; } = [];

    /// <summary>If true, the auction runs at the tie breaker when one side has no limit order at its price.</summary>
    public bool NeedsLimitsOnBothSides { get; init; }

    public required Priority Priority { get; init; }

    /// <summary>Given if the orders were paired before the price was known.</summary>
    public Func<MarketState, List<MatchedPair>>? PairedEarlier { get; init; }

    /// <summary>Which of its own orders are cancelled afterwards.</summary>
    public Func<Order, bool> Cancels { get; init; } = _ => false;

    /// <summary>
    /// The numbers in docs/rules.md that an explanation cites for who takes part, the price, and the fills.
    /// </summary>
    public required (string Orders, string Price, string Fills) Cites { get; init; }
}
