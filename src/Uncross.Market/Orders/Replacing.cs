namespace Uncross.Market;

/// <summary>Rule 2.11.</summary>
internal static class Replacing
{
    public static Refusal? Replace(RuleContext context, ReplaceOrder replace)
    {
        if (context.State.Orders.Find(replace.Order) is not { } order)
        {
            return OrderEntry.UnknownOrder;
        }

        if (OrderWindows.ForCancel(context, order.Terms) is { } frozen)
        {
            return frozen;
        }

        if (replace.Qty >= 0 && replace.Qty <= order.Filled)
        {
            context.Cancel(order, CancelReason.Replaced);
            return null;
        }

        var terms = NewTerms(order, replace);
        if (Check(context, order, replace, terms) is { } refusal)
        {
            return refusal;
        }

        var open = terms.Qty - order.Filled;
        var keepsPriority = open <= order.Open && terms.Limit == order.Terms.Limit && terms.IsMarket == order.Terms.IsMarket;

        // Hidden and displayed orders are priced by different rules, so one that changes over is placed afresh.
        var changesOver = order.Place == OrderPlace.Book && terms.Peg is null && order.IsHidden != (terms.Display == 0);
        if (changesOver)
        {
            context.Emit(new Lifted(order.Key));
        }

        context.Emit(new Replaced(order.Key, replace.NewId ?? order.Key.Id, terms, open, keepsPriority, order.Number));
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
            context.Emit(new Rested(order.Key, Pricing.At(order.Cap), order.FullDisplay, KeepsTime: true));
        }

        return null;
    }

    private static OrderTerms NewTerms(Order order, ReplaceOrder replace)
    {
        var old = order.Terms;
        var terms = old with
        {
            Qty = replace.Qty ?? (order.Filled + order.Open),
            Limit = replace.Limit ?? (replace.ToMarket ? null : old.Limit),
            IsMarket = replace.ToMarket || (old.IsMarket && replace.Limit is null),
        };
        return replace is { Stop: null, Display: null }
            ? terms
            : terms with { Stop = replace.Stop ?? old.Stop, Display = replace.Display ?? old.Display };
    }

    private static Refusal? Check(RuleContext context, Order order, ReplaceOrder replace, in OrderTerms terms) =>
        OrderWindows.WhileClosed(context.State)
        ?? (replace.NewId is { } id && id != order.Key.Id ? Checks.NewId(context.State, new OrderKey(order.Key.Member, id)) : null)
        ?? (terms.Stop != order.Terms.Stop && !order.IsStop
            ? new Refusal(RejectReason.InvalidTerms, "Only a stop that has not been elected takes a new stop price.")
            : null)
        ?? TermsChecks.Check(context.State, terms)
        ?? (replace.ToMarket && !order.IsStop ? OrderWindows.ForMarketOrder(context, terms) : null);
}
