namespace Uncross.Market;

/// <summary>
/// Says when an order may be entered, and when it may be cancelled or replaced. See
/// "The opening and closing auctions" in docs/rules.md.
/// </summary>
internal static class OrderWindows
{
    public static Refusal? ForEntry(RuleContext context, in OrderTerms terms) =>
        WhileClosed(context.State)
        ?? ForTif(context, terms)
        ?? (terms is { IsMarket: true, Stop: null } ? ForMarketOrder(context, terms) : null);

    public static Refusal? WhileClosed(MarketState state) => state.Stage switch
    {
        Stage.AfterHours or Stage.Ended when state.HasExpired =>
            new(RejectReason.NotTrading, $"The series expired on {state.Listing!.Expiry:O}."),
        Stage.Night => new(RejectReason.MarketClosed, $"Orders are taken from {state.Settings.OrdersFrom}."),
        Stage.Ended when state.DayKind == DayKind.Closed =>
            new(RejectReason.MarketClosed, "There is no trading on a weekend or holiday."),
        Stage.Ended => new(RejectReason.MarketClosed, $"The day ended at {state.Timetable.EndOfDay}."),
        Stage.AfterHours when state.IsOption =>
            new(RejectReason.MarketClosed, $"Options take orders until {state.Timetable.Close}."),
        _ => null,
    };

    /// <summary>A market order is taken only when the time of day and the underlying's state allow it.</summary>
    public static Refusal? ForMarketOrder(RuleContext context, in OrderTerms terms) => context.State switch
    {
        { Underlying.LimitState: not LimitState.Normal } => new(
            RejectReason.UnderlyingLimitState,
            "While the underlying is in a Limit or Straddle State, only limit and stop orders are taken."),
        _ when terms.Tif == TimeInForce.Rho && IsPastOpenCutOff(context) => new(
            RejectReason.OutsideWindow,
            $"From {OpenCutOff(context)} until the open, only limit orders may join it."),
        { Stage: not Stage.Regular, IsHalted: false } when !WaitsForRegularHours(terms.Tif) => new(
            RejectReason.OutsideWindow,
            "Outside regular hours a market order needs tif rho, open or close; or give a limit price."),
        _ => null,
    };

    public static Refusal? ForCancel(RuleContext context, Order order) => order.Terms.Tif switch
    {
        TimeInForce.Close when IsVolatilityClose(context.State) => null,
        _ when order.Terms.Late => new(RejectReason.TooLateToCancel, "A late order cannot be cancelled or replaced."),
        TimeInForce.Open or TimeInForce.Rho when IsPastOpenCutOff(context) => Frozen(OpenCutOff(context)),
        TimeInForce.Close when context.Now >= CloseCutOff(context) => Frozen(CloseCutOff(context)),
        TimeInForce.Close when context.State.MarketClose.MatchedEarly(order) == order.Open =>
            new(RejectReason.TooLateToCancel, "Market Close has matched every share of this order."),
        _ => null,
    };

    public static bool IsPastOpenCutOff(RuleContext context) =>
        context.State is { IsOurListing: true, Stage: < Stage.Regular } && context.Now >= OpenCutOff(context);

    private static Refusal? ForTif(RuleContext context, in OrderTerms terms)
    {
        var state = context.State;
        return terms.Tif switch
        {
            TimeInForce.Ioc or TimeInForce.Fok when !state.IsTrading =>
                new(RejectReason.NotTrading, "An ioc or fok order is taken only while the symbol trades continuously."),
            TimeInForce.Gtd when terms.Expires <= context.Now =>
                new(RejectReason.OutsideWindow, $"Expires must be later than now, {context.Now}."),
            TimeInForce.Day or TimeInForce.Gtc or TimeInForce.Rho or TimeInForce.Close
                when state.Stage == Stage.AfterHours => new(
                RejectReason.OutsideWindow,
                $"Regular hours ended at {state.Timetable.Close}; after hours takes tif gtx, gtd, ioc and fok."),
            TimeInForce.Open when state.Stage >= Stage.Regular =>
                new(RejectReason.OutsideWindow, $"The open was at {state.Timetable.Open}."),
            TimeInForce.Open => AroundCutOff(context, terms, OpenCutOff(context)),
            TimeInForce.Close when state.IsListedElsewhere =>
                AroundCutOff(context, terms, CloseCutOff(context)) ?? MarketCloseOrders.CheckEntry(context, terms),
            TimeInForce.Close when !IsVolatilityClose(state) => AroundCutOff(context, terms, CloseCutOff(context)),
            _ => null,
        };
    }

    private static bool WaitsForRegularHours(TimeInForce tif) =>
        tif is TimeInForce.Rho or TimeInForce.Open or TimeInForce.Close;

    /// <summary>A late order is taken only from the cut-off, and any other auction order only before it.</summary>
    private static Refusal? AroundCutOff(RuleContext context, in OrderTerms terms, TimeOfDay cutOff)
    {
        var isPastCutOff = context.Now >= cutOff;
        if (terms.Late == isPastCutOff)
        {
            return null;
        }

        if (terms.Late)
        {
            return new(RejectReason.OutsideWindow, $"A late order is taken from {cutOff}; until then, leave late out.");
        }

        return context.State.IsListedElsewhere
            ? new(RejectReason.OutsideWindow, $"Market Close takes orders until {cutOff}.")
            : new(RejectReason.OutsideWindow, $"From {cutOff} the auction takes only late limit orders.");
    }

    private static Refusal Frozen(TimeOfDay cutOff) =>
        new(RejectReason.TooLateToCancel, $"This order could be cancelled or replaced until {cutOff}.");

    private static bool IsVolatilityClose(MarketState state) =>
        state.Halt?.Period?.Auction == TradeKind.VolatilityClose;

    private static TimeOfDay OpenCutOff(RuleContext context) => context.State.Timetable.OpenCutOff(context.Settings);

    private static TimeOfDay CloseCutOff(RuleContext context) =>
        context.State.IsListedElsewhere
            ? context.State.MarketCloseSessions[^1]
            : context.State.Timetable.CloseCutOff(context.Settings);
}
