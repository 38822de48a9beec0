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

    /// <summary>Rests a short sale whose limit is under the price test's floor.</summary>
    public static void RestAboveBid(RuleContext context, Order order, Price limit, bool keepsTime, Price floor)
    {
        var state = context.State;
        var cap = order.IsPeg ? order.Cap : Side.Sell.HoldTo(limit, state.Bands?.Lower);

        // An order that follows the market by its nature goes on doing so, whatever it says about sliding.
        var follows = order.IsPeg || (order.IsHidden && keepsTime);
        if (cap >= floor && !order.IsPeg)
        {
            // The band holds it back further than the test does.
            Rest(context, order, limit, keepsTime);
        }
        else if (!floor.IsInRange || !(order.Terms.Slide || follows))
        {
            context.Cancel(order, CancelReason.ShortSaleTest);
        }
        else if (order.HasMinimum && IsAcrossDisplayed(state, order.Side, floor))
        {
            context.Cancel(order, CancelReason.MinQty);
        }
        else
        {
            context.Emit(new Rested(order.Key, new Pricing(floor, floor, cap), order.FullDisplay, keepsTime));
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

    private static bool IsAcrossDisplayed(MarketState state, Side side, Price working)
    {
        var opposite = state.Places[side.Opposite()];
        return opposite.Search.ShownFrom(opposite.Levels.Best) is { } shown
            && side.Rank(shown.Price) < side.Rank(working);
    }
}
