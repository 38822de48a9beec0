namespace Uncross.Market;

/// <summary>Says why a halt or IPO auction may not run yet. See "Halts and IPOs" in docs/rules.md.</summary>
/// <param name="Pressure">The side that pushes the price. Its collar is the one that moves.</param>
internal sealed record ExtensionReason(Side Pressure, string Rule, string Cause)
{
    /// <summary>Returns null if the auction may run.</summary>
    public static ExtensionReason? Find(RuleContext context, QuoteOnlyPeriod period)
    {
        var state = context.State;
        var rule = AuctionRules.After(period);
        var interest = Interest.Of(state, rule.OwnOrders(state), withBook: true);
        var indicative = AuctionUpdates.Indicative(context, rule, interest);
        if (HaltCollars.AreInForce(state))
        {
            return OutsideCollars(indicative.TradedPrice, HaltCollars.Of(state))
                ?? MarketOrdersLeft(interest, indicative.Qty, "4.9");
        }

        return MarketOrdersLeft(interest, indicative.Qty, "4.10")
            ?? PriceMoved(context, period, indicative.TradedPrice);
    }

    private static ExtensionReason? OutsideCollars(Price? indicative, PriceRange collars)
    {
        if (indicative is not { } price || collars.Contains(price))
        {
            return null;
        }

        var pressure = price < collars.Lower ? Side.Sell : Side.Buy;
        return new(pressure, "4.9", $"the indicative price, {price}, was outside the collars, {collars}");
    }

    private static ExtensionReason? MarketOrdersLeft(Interest interest, long executed, string rule)
    {
        if (interest.MarketSells > executed)
        {
            return Unfilled(Side.Sell, interest.MarketSells - executed, rule);
        }

        return interest.MarketBuys > executed ? Unfilled(Side.Buy, interest.MarketBuys - executed, rule) : null;
    }

    private static ExtensionReason Unfilled(Side side, long shares, string rule)
    {
        var verb = side == Side.Buy ? "buy" : "sell";
        return new(side, rule, $"market orders to {verb} {shares} shares would be left unfilled");
    }

    private static ExtensionReason? PriceMoved(RuleContext context, QuoteOnlyPeriod period, Price? indicative)
    {
        var settings = context.Settings;
        if (indicative is not { } now
            || context.State.Updates.IndicativeAt(context.Now - settings.PriceMoveOver, period.From) is not { } before)
        {
            return null;
        }

        var move = now.DistanceTo(before);
        if (move < settings.PriceMoveAmount || !settings.PriceMovePercent.IsReachedBy(move, before))
        {
            return null;
        }

        var pressure = now < before ? Side.Sell : Side.Buy;
        return new(pressure, "4.10", $"the indicative price had just moved from {before} to {now}");
    }
}
