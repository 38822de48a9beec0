namespace Uncross.Market;

/// <summary>Says which sessions of Market Close an order joins. See rules 11.3 and 9.5 in docs/rules.md.</summary>
internal static class MarketCloseOrders
{
    public static Refusal? CheckEntry(RuleContext context, in OrderTerms terms)
    {
        var state = context.State;
        if (NextSession(state, terms, context.Now) is not null)
        {
            return CheckShortSale(state, terms);
        }

        var sessions = $"Today's sessions are at {state.MarketCloseSessions}.";
        return NextSession(state, terms, TimeOfDay.Midnight) is null
            ? new(
                RejectReason.InvalidTerms, $"The order's firstSession and lastSession leave it no session. {sessions}")
            : new(RejectReason.OutsideWindow, $"The order's last session is over. {sessions}");
    }

    public static Refusal? CheckShortSale(MarketState state, in OrderTerms terms) =>
        terms.Side == Side.Short && state is { IsShortSaleTestOn: true, IsListedElsewhere: true }
            ? new(RejectReason.ShortSaleTest, "Market Close takes no short sale while the short sale price test is on.")
            : null;

    /// <summary>An early close moves an order's times as it moves the sessions, so it may name either.</summary>
    public static bool Joins(MarketState state, in OrderTerms terms, TimeOfDay session)
    {
        var first = terms.FirstSession ?? TimeOfDay.Midnight;
        var last = terms.LastSession ?? terms.FirstSession;
        return state.Today(first) <= session && (last is null || session <= state.Today(last.Value));
    }

    /// <summary>The order's first session that is later than that time, if it has one.</summary>
    public static TimeOfDay? NextSession(MarketState state, in OrderTerms terms, TimeOfDay after)
    {
        var session = state.MarketCloseSessions.After(after);
        while (session is { } time && !Joins(state, terms, time))
        {
            session = state.MarketCloseSessions.After(time);
        }

        return session;
    }
}
