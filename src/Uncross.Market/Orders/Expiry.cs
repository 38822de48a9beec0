namespace Uncross.Market;

/// <summary>
/// Ends orders when their time in force is up, or their series expires. See "Orders and the continuous book" and rule
/// 10.1 in docs/rules.md.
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
        _ when context.State.HasExpired => true,
        TimeInForce.Day or TimeInForce.Rho => true,
        TimeInForce.Gtc => !context.State.IsOption,
        _ => false,
    });

    /// <summary>A series still has orders after its expiry if the venue did not run on that day.</summary>
    public static void AtStartOfDay(RuleContext context)
    {
        if (context.State.HasExpired)
        {
            Expire(context, _ => true);
        }
    }

    public static void AtEndOfDay(RuleContext context) => Expire(context, tif => tif != TimeInForce.Gtc);

    private static void Expire(RuleContext context, Func<TimeInForce, bool> ends)
    {
        var ending = context.State.Orders.InNoOrder().Where(order => ends(order.Terms.Tif));
        context.CancelAll(ending, CancelReason.Expired);
    }
}
