namespace Uncross.Market;

/// <summary>The order in which an auction's fills are handed out, on each side.</summary>
internal enum Priority
{
    /// <summary>Market orders by time, then price; at one price displayed shares, then hidden, then reserve (rule 3.7).</summary>
    PriceClassTime,

    /// <summary>Market orders by time, then price and time (rules 4.13, 4.18).</summary>
    PriceTime,

    /// <summary>Oldest first, whatever the price (rules 5.3, 6.2).</summary>
    Time,
}

/// <summary>One kind of auction, declared so that it can be held against its rule line by line.</summary>
internal sealed record AuctionRule(TradeKind Kind)
{
    /// <summary>The auction's own orders (rule 3.10).</summary>
    public required Func<MarketState, OffBookQueue[]> OwnOrders { get; init; }

    public Func<MarketState, bool> CoversBook { get; init; } = _ => true;

    /// <summary>An auction that narrows this sends no updates, which count shares and not orders.</summary>
    public Func<Order, bool> Admits { get; init; } = order => !order.HasMinimum;

    public required Func<RuleContext, Anchor> TieBreaker { get; init; }

    public required Func<RuleContext, Anchor, AuctionRange> Range { get; init; }

    public IReadOnlyList<PriceStep> Steps { get; init; } = [];

    /// <summary>Rule 4.17: with no limit order on one side, it runs at the tie breaker.</summary>
    public bool NeedsLimitsOnBothSides { get; init; }

    public required Priority Priority { get; init; }

    /// <summary>Which of its own orders are cancelled afterwards.</summary>
    public Func<Order, bool> Cancels { get; init; } = _ => false;

    /// <summary>The rules that an explanation cites, for who takes part, the price, and the fills.</summary>
    public required (string Orders, string Price, string Fills) Cites { get; init; }
}

/// <summary>A price that an auction is measured from, and what it is.</summary>
internal readonly record struct Anchor(Price Price, string Source, string Rule);

/// <summary>The prices at which an auction may run, and why those.</summary>
/// <param name="IsFixed">The one price stands as it is, on the tick or not.</param>
internal readonly record struct AuctionRange(PriceRange Prices, string Source, string Rule, bool IsFixed = false)
{
    public static PriceRange Everywhere => new(new Price(1), Price.Highest);

    public static AuctionRange None(string rule) => new(Everywhere, "every price, since this auction has no bounds", rule);

    public static AuctionRange At(Anchor anchor) =>
        new(new PriceRange(anchor.Price, anchor.Price), anchor.Source, anchor.Rule, IsFixed: true);
}
