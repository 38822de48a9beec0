namespace Uncross.Market;

/// <summary>When an order may be entered, and when cancelled or replaced (sections 2, 3 and 6, and rule 4.16).</summary>
internal static class Windows
{
    public static Refusal? ForEntry(Floor floor, in OrderTerms terms) =>
        WhileClosed(floor.State) ?? ForTif(floor, terms) ?? (terms is { IsMarket: true, Stop: null } ? ForMarketOrder(floor, terms) : null);

    public static Refusal? WhileClosed(MarketState state) => state.Stage switch
    {
        Stage.Night => new(RejectReason.MarketClosed, $"Orders are taken from {state.Settings.OrdersFrom}."),
        Stage.Ended when state.DayKind == DayKind.Closed => new(RejectReason.MarketClosed, "There is no trading on a weekend or holiday."),
        Stage.Ended => new(RejectReason.MarketClosed, $"The day ended at {state.Timetable.EndOfDay}."),
        Stage.AfterHours when state.IsOption => new(RejectReason.MarketClosed, $"Options take orders until {state.Timetable.Close}."),
        _ => null,
    };

    /// <summary>Rules 2.4 and 7.5.</summary>
    public static Refusal? ForMarketOrder(Floor floor, in OrderTerms terms) => floor.State switch
    {
        { Underlying.LimitState: not LimitState.Normal } =>
            new(RejectReason.UnderlyingLimitState,
                "While the underlying is in a Limit or Straddle State, only limit and stop orders are taken."),
        _ when terms.Tif == TimeInForce.Rho && IsPastOpenCutOff(floor) =>
            new(RejectReason.OutsideWindow, $"From {OpenCutOff(floor)} until the open, only limit orders may join it."),
        { Stage: not Stage.Regular, IsHalted: false } when terms.Tif is not (TimeInForce.Rho or TimeInForce.Open or TimeInForce.Close) =>
            new(RejectReason.OutsideWindow, "Outside regular hours a market order needs tif rho, open or close; or give a limit price."),
        _ => null,
    };

    public static Refusal? ForCancel(Floor floor, in OrderTerms terms) => terms.Tif switch
    {
        TimeInForce.Close when IsVolatilityClose(floor.State) => null,
        _ when terms.Late => new(RejectReason.TooLateToCancel, "A late order cannot be cancelled or replaced."),
        TimeInForce.Open or TimeInForce.Rho when IsPastOpenCutOff(floor) => Frozen(OpenCutOff(floor)),
        TimeInForce.Close when floor.Now >= CloseCutOff(floor) => Frozen(CloseCutOff(floor)),
        _ => null,
    };

    public static bool IsPastOpenCutOff(Floor floor) =>
        floor.State is { IsOurListing: true, Stage: < Stage.Regular } && floor.Now >= OpenCutOff(floor);

    private static Refusal? ForTif(Floor floor, in OrderTerms terms)
    {
        var state = floor.State;
        return terms.Tif switch
        {
            TimeInForce.Ioc or TimeInForce.Fok when !state.IsTrading =>
                new(RejectReason.NotTrading, "An ioc or fok order is taken only while the symbol trades continuously."),
            TimeInForce.Gtd when terms.Expires <= floor.Now =>
                new(RejectReason.OutsideWindow, $"Expires must be later than now, {floor.Now}."),
            TimeInForce.Day or TimeInForce.Gtc or TimeInForce.Rho or TimeInForce.Close when state.Stage == Stage.AfterHours =>
                new(RejectReason.OutsideWindow,
                    $"Regular hours ended at {state.Timetable.Close}; after hours takes tif gtx, gtd, ioc and fok."),
            TimeInForce.Open when state.Stage >= Stage.Regular =>
                new(RejectReason.OutsideWindow, $"The open was at {state.Timetable.Open}."),
            TimeInForce.Open => AroundCutOff(floor, terms, OpenCutOff(floor)),
            TimeInForce.Close when !IsVolatilityClose(state) => AroundCutOff(floor, terms, CloseCutOff(floor)),
            _ => null,
        };
    }

    private static Refusal? AroundCutOff(Floor floor, in OrderTerms terms, TimeOfDay cutOff) => (terms.Late, floor.Now >= cutOff) switch
    {
        (true, false) => new(RejectReason.OutsideWindow, $"A late order is taken from {cutOff}; until then, leave late out."),
        (false, true) when floor.State.IsListedElsewhere => new(RejectReason.OutsideWindow, $"Market Close takes orders until {cutOff}."),
        (false, true) => new(RejectReason.OutsideWindow, $"From {cutOff} the auction takes only late limit orders."),
        _ => null,
    };

    private static Refusal Frozen(TimeOfDay cutOff) =>
        new(RejectReason.TooLateToCancel, $"This order could be cancelled or replaced until {cutOff}.");

    private static bool IsVolatilityClose(MarketState state) => state.Halt?.Period?.Auction == TradeKind.VolatilityClose;

    private static TimeOfDay OpenCutOff(Floor floor) => floor.State.Timetable.OpenCutOff(floor.Settings);

    private static TimeOfDay CloseCutOff(Floor floor) =>
        floor.State.IsListedElsewhere ? MarketClose.CutOff(floor.State) : floor.State.Timetable.CloseCutOff(floor.Settings);
}
