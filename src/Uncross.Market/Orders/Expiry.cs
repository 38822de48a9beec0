namespace Uncross.Market;

/// <summary>
/// Ends orders when their time in force is up. See "Orders and the continuous book" in docs/rules.md.
/// </summary>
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
    public static void AtClose(RuleContext context) => Expire(context, tif => tif switch
    {
        TimeInForce.Day or TimeInForce.Rho => true,
        TimeInForce.Gtc => !context.State.IsOption,
        _ => false,
    });

    public static void AtEndOfDay(RuleContext context) => Expire(context, tif => tif != TimeInForce.Gtc);

    private static void Expire(RuleContext context, Func<TimeInForce, bool> ends)
    {
        var ending = context.State.Orders.InNoOrder().Where(order => ends(order.Terms.Tif));
        context.CancelAll(ending, CancelReason.Expired);
    }
}
