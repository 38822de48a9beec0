namespace Uncross.Market;

/// <summary>Why a halt or IPO auction may not run yet (rules 4.9, 4.10).</summary>
/// <param name="Pressure">The side that pushes the price. Its collar is the one that moves.</param>
internal sealed record ExtensionReason(Side Pressure, string Rule, string Cause)
{
    public static ExtensionReason? Find(RuleContext context, QuoteOnlyPeriod period)
    {
        var (state, rule) = (context.State, AuctionRules.After(period));
        var interest = Interest.Of(state, rule.OwnOrders(state), withBook: true);
        var indicative = AuctionUpdates.Indicative(context, rule, interest);
        return HaltCollars.AreInForce(state)
            ? OutsideCollars(indicative.TradedPrice, HaltCollars.Of(state)) ?? MarketOrdersLeft(interest, indicative.Qty, "4.9")
            : MarketOrdersLeft(interest, indicative.Qty, "4.10") ?? PriceMoved(context, period, indicative.TradedPrice);
    }

    private static ExtensionReason? OutsideCollars(Price? indicative, PriceRange collars) => indicative is { } price && !collars.Contains(price)
        ? new(price < collars.Lower ? Side.Sell : Side.Buy, "4.9", $"the indicative price, {price}, was outside the collars, {collars}")
        : null;

    private static ExtensionReason? MarketOrdersLeft(Interest interest, long executed, string rule) =>
        interest.MarketSells > executed ? Unfilled(Side.Sell, interest.MarketSells - executed, rule)
        : interest.MarketBuys > executed ? Unfilled(Side.Buy, interest.MarketBuys - executed, rule)
        : null;

    private static ExtensionReason Unfilled(Side side, long shares, string rule) =>
        new(side, rule, $"market orders to {(side == Side.Buy ? "buy" : "sell")} {shares} shares would be left unfilled");

    private static ExtensionReason? PriceMoved(RuleContext context, QuoteOnlyPeriod period, Price? indicative)
    {
        var settings = context.Settings;
        if (indicative is not { } now
            || context.State.Updates.IndicativeAt(context.Now - settings.PriceMoveOver, period.From) is not { } before)
        {
            return null;
        }

        var move = now.DistanceTo(before);
        return move >= settings.PriceMoveAmount && settings.PriceMovePercent.IsReachedBy(move, before)
            ? new(now < before ? Side.Sell : Side.Buy, "4.10", $"the indicative price had just moved from {before} to {now}")
            : null;
    }
}
