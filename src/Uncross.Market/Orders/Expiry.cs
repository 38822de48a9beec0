namespace Uncross.Market;

/// <summary>Ends orders when their time in force is up (section 2).</summary>
internal static class Expiry
{
    public static TimeOfDay NextGtd(MarketState state) =>
        state.Orders.Expiring.IsEmpty ? Deadlines.Never : new TimeOfDay(state.Orders.Expiring.LowestRank);

    public static void ExpireGtd(Floor floor, TimeOfDay due)
    {
        if (NextGtd(floor.State) <= due)
        {
            var expired = new List<Order>();
            floor.State.Orders.Expiring.CollectBelow(due.Nanoseconds + 1, expired);
            floor.CancelAll(expired, CancelReason.Expired);
        }
    }

    /// <summary>Market Close orders stay: they still wait for the official close.</summary>
    public static void AtClose(Floor floor) =>
        Expire(floor, tif => tif is TimeInForce.Day or TimeInForce.Rho || (tif == TimeInForce.Gtc && !floor.State.IsOption));

    public static void AtEndOfDay(Floor floor) => Expire(floor, tif => tif != TimeInForce.Gtc);

    private static void Expire(Floor floor, Func<TimeInForce, bool> ends) =>
        floor.CancelAll(floor.State.Orders.InNoOrder().Where(order => ends(order.Terms.Tif)), CancelReason.Expired);
}
