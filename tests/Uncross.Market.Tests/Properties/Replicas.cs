namespace Uncross.Market.Tests;

/// <summary>Rebuilds a market from its events, as a recovery does.</summary>
internal static class Replicas
{
    public static IReadOnlyList<StampedEvent> SnapshotOf(SymbolMarket market)
    {
        var snapshot = new EventLog();
        market.WriteSnapshot(snapshot);
        return snapshot.All;
    }

    public static SymbolMarket Fold(SymbolMarket market, IEnumerable<StampedEvent> events)
    {
        foreach (var (stamp, happened) in events)
        {
            market.Apply(stamp, happened);
        }

        return market;
    }

    public static SymbolMarket Restored(SymbolMarket market) =>
        Fold(new SymbolMarket(market.Symbol), SnapshotOf(market));
}
