namespace Uncross.Market;

/// <summary>Ends orders when their time in force is up (section 2).</summary>
internal static class Expiry
{
    public static TimeOfDay NextGtd(MarketState state) =>
        state.Orders.Expiring.IsEmpty ? Deadlines.Never : new TimeOfDay(state.Orders.Expiring.LowestRank);

    public static void ExpireGtd(RuleContext context, TimeOfDay due)
    {
        if (NextGtd(context.State) <= due)
        {
            var expired = new List<Order>();
            context.State.Orders.Expiring.CollectBelow(due.Nanoseconds + 1, expired);
            context.CancelAll(expired, CancelReason.Expired);
        }
    }

    /// <summary>Market Close orders stay: they still wait for the official close.</summary>
    public static void AtClose(RuleContext context) =>
        Expire(context, tif => tif is TimeInForce.Day or TimeInForce.Rho || (tif == TimeInForce.Gtc && !context.State.IsOption));

    public static void AtEndOfDay(RuleContext context) => Expire(context, tif => tif != TimeInForce.Gtc);

    private static void Expire(RuleContext context, Func<TimeInForce, bool> ends) =>
        context.CancelAll(context.State.Orders.InNoOrder().Where(order => ends(order.Terms.Tif)), CancelReason.Expired);
}
