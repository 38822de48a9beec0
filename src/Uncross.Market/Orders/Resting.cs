namespace Uncross.Market;

/// <summary>
/// Finds the price at which what is left of an order rests, or cancels it if it may not. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class Resting
{
    public static void Rest(RuleContext context, Order order, Price limit, bool keepsTime)
    {
        var pricing = PricingOf(context.State, order, limit);
        if (CancelReasonFor(context.State, order, limit, pricing) is { } reason)
        {
            context.Cancel(order, reason);
        }
        else
        {
            context.Emit(new Rested(order.Key, pricing, order.FullDisplay, keepsTime));
        }
    }

    private static Pricing PricingOf(MarketState state, Order order, Price limit)
    {
        if (order.IsPeg)
        {
            return new Pricing(limit, limit, order.Cap);
        }

        var side = order.Side;
        var cap = side.HoldTo(limit, state.Bands?.LimitFor(side));
        if (order.IsIso || state.Away.Best.Far(side) is not { } locking || !side.Reaches(cap, locking))
        {
            return Pricing.At(cap);
        }

        var shownPrice = order.IsHidden ? locking : state.Ticks.Behind(side, locking);
        return new Pricing(locking, shownPrice, cap);
    }

    private static CancelReason? CancelReasonFor(MarketState state, Order order, Price limit, in Pricing pricing) =>
        order.Terms switch
        {
            { Slide: false, Peg: null } when pricing.Cap != limit => CancelReason.OutsideBands,
            { Slide: false } when pricing.ShownPrice != pricing.Working => CancelReason.WouldLockOrCross,

            // There is no tick behind the lowest one.
            _ when pricing.ShownPrice == Price.Zero => CancelReason.WouldLockOrCross,
            { MinQty: not null } when IsAcrossDisplayed(state, order.Side, pricing.Working) => CancelReason.MinQty,
            _ => null,
        };

    private static bool IsAcrossDisplayed(MarketState state, Side side, Price working) =>
        state.Places[side.Opposite()].Levels.BestFirst
            .TakeWhile(level => side.Rank(level.Price) < side.Rank(working))
            .Any(level => level.OldestDisplayed is not null);
}
