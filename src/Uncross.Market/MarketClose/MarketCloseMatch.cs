namespace Uncross.Market;

/// <summary>Runs the sessions of Market Close. See "Cboe Market Close" and rule 11.3 in docs/rules.md.</summary>
internal static class MarketCloseMatch
{
    public static TimeOfDay NextDeadline(RuleContext context) =>
        context.State is { IsListedElsewhere: true, Places.OnClose.IsEmpty: false } state
            ? state.MarketCloseSessions.After(context.Passed) ?? Deadlines.Never
            : Deadlines.Never;

    public static void RunIfDue(RuleContext context, TimeOfDay due)
    {
        var session = NextDeadline(context);
        if (session > due)
        {
            return;
        }

        // Only an outage can make a session late, and only the last one may be.
        var isLast = session == context.State.MarketCloseSessions[^1];
        var runsBy = isLast ? session + context.Settings.OutageGrace : session;
        if (context.Now > runsBy)
        {
            LeaveOut(context, session, isLast);
            return;
        }

        if (context.State.IsShortSaleTestOn)
        {
            var shorts = Unmatched(context.State, session).FindAll(order => order.IsShort);
            shorts.ForEach(order => OrderEntry.Withdraw(context, order, CancelReason.ShortSaleTest));
        }

        Match(context, session, isLast);
    }

    /// <summary>Every session's pairs, in the order matched.</summary>
    public static List<MatchedPair> AllPairs(MarketState state)
    {
        var early = state.MarketClose.EarlyMatches
            .Select(match => new MatchedPair(new Party(match.Buyer.Key), new Party(match.Seller.Key), match.Qty));
        var lastSession = EntrantsIn(state, state.MarketCloseSessions[^1]);
        return [.. early, .. Allocator.Pair(lastSession, Priority.Time, null)];
    }

    private static void LeaveOut(RuleContext context, TimeOfDay session, bool isLast)
    {
        var state = context.State;
        var ending = Unmatched(state, session).FindAll(order => EndsWith(state, order, session));
        if (isLast && ending.Count > 0)
        {
            var what = state.MarketClose.MatchedQty > 0 ? "All that had not matched" : "Every order";
            var text = $"The venue was down at the cut-off, {session}, and came back too late. {what} was cancelled.";
            Explainer.Note(context, TradeKind.MarketClose, AuctionOutcome.CalledOff, "6.5", text);
        }

        ending.ForEach(order => OrderEntry.Withdraw(context, order, CancelReason.Outage));
    }

    private static void Match(RuleContext context, TimeOfDay session, bool isLast)
    {
        var entrants = EntrantsIn(context.State, session);
        if (entrants.Count == 0)
        {
            return;
        }

        var pairs = Allocator.Pair(entrants, Priority.Time, null);
        context.Witness?.Invoke(Explainer.OfMatch(context, entrants, pairs, isLast));
        var matched = pairs
            .SelectMany(pair => new[] { (pair.Buyer.Order, pair.Qty), (pair.Seller.Order, pair.Qty) })
            .AggregateBy(share => share.Order, 0, (sum, share) => sum + share.Qty)
            .ToDictionary();
        foreach (var entrant in entrants)
        {
            Settle(context, entrant, matched.GetValueOrDefault(entrant.Order.Key), session);
        }

        if (!isLast)
        {
            pairs.ForEach(pair => context.Emit(new EarlyMatchNoted(pair.Buyer.Order, pair.Seller.Order, pair.Qty)));
        }

        if (pairs.Count > 0)
        {
            context.Emit(new MarketCloseSize(pairs.Sum(pair => (long)pair.Qty)));
        }
    }

    /// <summary>Publishes an order's match, and cancels the rest of it if this is its last session.</summary>
    private static void Settle(RuleContext context, in Entrant entrant, int matched, TimeOfDay session)
    {
        var order = entrant.Order;
        var unmatched = entrant.Qty - matched;
        var ends = EndsWith(context.State, order, session);
        if (matched > 0)
        {
            context.Emit(new Matched(order.Key, matched)
            {
                MatchedBefore = order.Open - entrant.Qty,
                CarriedOver = ends ? 0 : unmatched,
            });
        }

        if (ends && unmatched > 0)
        {
            context.Emit(new Cancelled(order.Key, unmatched, order.Open - unmatched, CancelReason.Unmatched));
        }
    }

    private static bool EndsWith(MarketState state, Order order, TimeOfDay session) =>
        MarketCloseOrders.NextSession(state, order.Terms, session) is null;

    private static List<Entrant> EntrantsIn(MarketState state, TimeOfDay session) =>
        Unmatched(state, session).ConvertAll(
            order => new Entrant(order, null, order.Open - state.MarketClose.MatchedEarly(order), order.Time));

    /// <summary>The session's orders that have shares which no earlier one matched, oldest first.</summary>
    private static List<Order> Unmatched(MarketState state, TimeOfDay session) =>
    [
        .. state.Places.OnClose.Orders.Where(order =>
            order.Open > state.MarketClose.MatchedEarly(order) && MarketCloseOrders.Joins(state, order.Terms, session)),
    ];
}
