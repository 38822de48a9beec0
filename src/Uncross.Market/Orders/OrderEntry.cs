namespace Uncross.Market;

/// <summary>Takes and cancels members' orders.</summary>
internal static class OrderEntry
{
    public static readonly Refusal UnknownOrder =
        new(RejectReason.UnknownOrder, "The member has no live order with this id.");

    public static Refusal? Enter(RuleContext context, EnterOrder enter)
    {
        var state = context.State;
        var key = enter.Order;
        var terms = enter.Terms;
        var refusal = KillSwitch.ForSide(state, key.Member, terms.Side)
            ?? Checks.NewId(state, key)
            ?? TermsChecks.Check(state, terms)
            ?? OrderWindows.ForEntry(context, terms);
        if (refusal is not null)
        {
            return refusal;
        }

        // This is not in TermsChecks, because a replace may shrink an order to under its minimum.
        if (terms.MinQty > terms.Qty)
        {
            return new(RejectReason.InvalidTerms, "The minimum quantity can be at most the order's quantity.");
        }

        if (state.Orders.Count >= Limits.MaxLiveOrders)
        {
            return new(RejectReason.LimitExceeded, $"A symbol holds at most {Limits.MaxLiveOrders} live orders.");
        }

        context.Emit(new Accepted(key, state.Orders.LastNumber + 1, terms));
        Arrival.Handle(context, state.Orders[key]);
        return null;
    }

    public static Refusal? Cancel(RuleContext context, CancelOrder cancel)
    {
        if (context.State.Orders.Find(cancel.Order) is not { } order)
        {
            return UnknownOrder;
        }

        if (OrderWindows.ForCancel(context, order) is { } refusal)
        {
            return refusal;
        }

        Withdraw(context, order, CancelReason.Requested);
        return null;
    }

    /// <summary>
    /// Cancels all of an order except the shares that Market Close has matched, which are bound to trade.
    /// </summary>
    public static void Withdraw(RuleContext context, Order order, CancelReason reason)
    {
        var matched = context.State.MarketClose.MatchedEarly(order);
        context.Emit(new Cancelled(order.Key, order.Open - matched, matched, reason));
    }
}
