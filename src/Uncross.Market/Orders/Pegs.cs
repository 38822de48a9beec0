namespace Uncross.Market;

/// <summary>Prices the orders that follow the NBBO. See "Orders and the continuous book" in docs/rules.md.</summary>
internal static class Pegs
{
    public static void Enter(RuleContext context, Order order)
    {
        var nbbo = context.State.Nbbo;
        var isStopped = order.IsShort && ShortSales.StopsPeg(context.State, order.Terms.Peg!.Value, nbbo);
        if (!isStopped && PriceOf(context.State, order, nbbo) is { } price)
        {
            Matching.Match(context, order, price);
        }
        else if (order.Terms.Tif is TimeInForce.Ioc or TimeInForce.Fok)
        {
            context.Cancel(order, isStopped ? CancelReason.ShortSaleTest : CancelReason.Unfilled);
        }
        else
        {
            context.Emit(new Queued(order.Key, OrderPlace.Unpriced));
        }
    }

    /// <summary>Returns null while the peg may not trade. The short sale price test is left to the caller.</summary>
    public static Price? PriceOf(MarketState state, Order order, in Quote nbbo)
    {
        var offset = order.Terms.PegOffset ?? Price.Zero;
        var target = Target(state, order.Side, order.Terms.Peg!.Value, offset, nbbo);
        return target is { } price ? order.Side.HoldTo(price, order.Terms.Limit) : null;
    }

    /// <summary>The price to which a peg's offset is added.</summary>
    public static Price? Reference(Side side, Peg peg, in Quote nbbo) => peg switch
    {
        _ when nbbo.IsCrossed => null,
        Peg.Primary => nbbo.Near(side),
        Peg.Market => nbbo.Far(side),
        _ => nbbo.Midpoint,
    };

    /// <summary>Returns where a peg of this kind works if its own cap does not stop it.</summary>
    public static Price? Target(MarketState state, Side side, Peg peg, Price offset, in Quote nbbo)
    {
        if (Reference(side, peg, nbbo) + offset is not { } price)
        {
            return null;
        }

        // An offset can carry a price across $1.00, where the tick changes.
        if (peg != Peg.Midpoint && price.IsInRange && !state.Ticks.Includes(price))
        {
            price = state.Ticks.Behind(side, price);
        }

        price = side.HoldTo(price, state.Away.Best.Far(side));
        price = side.HoldTo(price, state.Bands?.LimitFor(side));
        return price.IsInRange ? price : null;
    }
}
