namespace Uncross.Market;

/// <summary>Rule 2.6.</summary>
internal static class Pegs
{
    public static void Enter(RuleContext context, Order order)
    {
        if (PriceOf(context.State, order, context.State.Nbbo) is { } price)
        {
            Matching.Match(context, order, price);
        }
        else if (order.Terms.Tif is TimeInForce.Ioc or TimeInForce.Fok)
        {
            context.Cancel(order, CancelReason.Unfilled);
        }
        else
        {
            context.Emit(new Queued(order.Key, OrderPlace.Unpriced));
        }
    }

    /// <summary>Null while the peg may not trade.</summary>
    public static Price? PriceOf(MarketState state, Order order, in Quote nbbo) =>
        Target(state, order.Side, order.Terms.Peg!.Value, order.Terms.PegOffset ?? Price.Zero, nbbo) is { } target
            ? order.Side.HoldTo(target, order.Terms.Limit)
            : null;

    /// <summary>Where a peg of this kind works if its own cap does not stop it.</summary>
    public static Price? Target(MarketState state, Side side, Peg peg, Price offset, in Quote nbbo)
    {
        var reference = peg switch
        {
            _ when nbbo.IsCrossed => null,
            Peg.Primary => nbbo.Near(side),
            Peg.Market => nbbo.Far(side),
            _ => nbbo.Midpoint,
        };
        if (reference + offset is not { } price)
        {
            return null;
        }

        // An offset can carry a price across $1.00, where the tick changes.
        if (peg != Peg.Midpoint && price.IsInRange && !state.Ticks.Includes(price))
        {
            price = state.Ticks.Behind(side, price);
        }

        price = side.HoldTo(side.HoldTo(price, state.Away.Best.Far(side)), state.Bands?.LimitFor(side));
        return price.IsInRange ? price : null;
    }
}
