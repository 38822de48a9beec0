namespace Uncross.Market;

/// <summary>
/// Changes a live order, which keeps its place unless its price changes or its size grows. See
/// "Orders and the continuous book" in docs/rules.md.
/// </summary>
internal static class Replacing
{
    public static Refusal? Replace(RuleContext context, ReplaceOrder replace)
    {
        if (context.State.Orders.Find(replace.Order) is not { } order)
        {
            return KillSwitch.ForBothSides(context.State, replace.Order.Member) ?? OrderEntry.UnknownOrder;
        }

        if (KillSwitch.ForSide(context.State, replace.Order.Member, order.Side) is { } lockedOut)
        {
            return lockedOut;
        }

        if (OrderWindows.ForCancel(context, order) is { } frozen)
        {
            return frozen;
        }

        if (replace.Qty >= 0 && replace.Qty <= order.Filled + context.State.MarketClose.MatchedEarly(order))
        {
            OrderEntry.Withdraw(context, order, CancelReason.Replaced);
            return null;
        }

        var terms = NewTerms(order, replace);
        if (Check(context, order, replace, terms) is { } refusal)
        {
            return refusal;
        }

        var open = terms.Qty - order.Filled;
        var keepsPrice = terms.Limit == order.Terms.Limit && terms.IsMarket == order.Terms.IsMarket;

        // A short sale that rests is excused from the price test, and a change of marking must not win that excuse.
        var meetsPriceTest = replace.Side == Side.Short && !order.IsShort && context.State.IsShortSaleTestOn;
        var keepsPriority = keepsPrice && open <= order.Open && !meetsPriceTest;

        // Hidden and displayed orders are priced by different rules, so one that changes over is placed afresh.
        var changesOver = order.Place == OrderPlace.Book
            && terms.Peg is null
            && order.IsHidden != (terms.Display == 0);
        if (changesOver)
        {
            context.Emit(new Lifted(order.Key));
        }

        var newId = replace.NewId ?? order.Key.Id;
        context.Emit(new Replaced(order.Key, newId, terms, open, keepsPriority, order.Number));
        if (!keepsPriority)
        {
            Arrival.Handle(context, order);
        }
        else if (changesOver && context.State.IsTrading)
        {
            Matching.Match(context, order, order.Cap, keepsTime: true);
        }
        else if (changesOver)
        {
            RestInHalt(context, order);
        }

        return null;
    }

    /// <summary>A short sale that is shown from now on must be shown above the NBB.</summary>
    private static void RestInHalt(RuleContext context, Order order)
    {
        var restriction = order.IsHidden ? null : ShortSales.RestrictionOf(context.State, order);
        var price = restriction?.Hold(order.Cap) ?? order.Cap;
        context.Emit(new Rested(order.Key, new Pricing(price, price, order.Cap), order.FullDisplay, KeepsTime: true));
    }

    private static OrderTerms NewTerms(Order order, ReplaceOrder replace)
    {
        var old = order.Terms;
        var terms = old with
        {
            Side = replace.Side ?? old.Side,
            Qty = replace.Qty ?? (order.Filled + order.Open),
            Limit = replace.Limit ?? (replace.ToMarket ? null : old.Limit),
            IsMarket = replace.ToMarket || (old.IsMarket && replace.Limit is null),
        };
        return replace is { Stop: null, Display: null }
            ? terms
            : terms with { Stop = replace.Stop ?? old.Stop, Display = replace.Display ?? old.Display };
    }

    private static Refusal? Check(RuleContext context, Order order, ReplaceOrder replace, in OrderTerms terms)
    {
        var state = context.State;
        var refusal = OrderWindows.WhileClosed(state)
            ?? CheckNewId(state, order, replace.NewId)
            ?? CheckNewStop(order, terms)
            ?? CheckNewSide(order, terms)
            ?? TermsChecks.Check(state, terms);
        if (refusal is null && terms.Tif == TimeInForce.Close
            && (terms.Qty > order.Open || terms.Side != order.Terms.Side))
        {
            refusal = MarketCloseOrders.CheckShortSale(state, terms);
        }

        if (refusal is null && replace.ToMarket && !order.IsStop)
        {
            return OrderWindows.ForMarketOrder(context, terms);
        }

        return refusal;
    }

    private static Refusal? CheckNewId(MarketState state, Order order, string? id) =>
        id is null || id == order.Key.Id ? null : Checks.NewId(state, new OrderKey(order.Key.Member, id));

    private static Refusal? CheckNewSide(Order order, in OrderTerms terms) => terms.Side.OfBook() != order.Side
        ? new(RejectReason.InvalidTerms, "A replace cannot make a buy a sell, or a sell a buy.")
        : null;

    private static Refusal? CheckNewStop(Order order, in OrderTerms terms) =>
        terms.Stop != order.Terms.Stop && !order.IsStop
            ? new(RejectReason.InvalidTerms, "Only a stop that has not been elected takes a new stop price.")
            : null;
}
