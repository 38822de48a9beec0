namespace Uncross.Market;

/// <summary>Prints our trades, and passes each last sale to the rules that watch for them (rule 1.6).</summary>
internal static class Sales
{
    public static void Print(Floor floor, TradeKind kind, Price price, int qty, in Party buyer, in Party seller)
    {
        var trade = new Trade(floor.State.LastTradeId + 1, kind, price, qty, buyer, seller);
        floor.Emit(trade);
        Review.OpenIfErroneous(floor, trade);
    }

    /// <param name="qty">A whole auction counts as one sale.</param>
    /// <param name="venue">Null for our own.</param>
    public static void Record(Floor floor, Price price, long qty, string? venue = null)
    {
        var state = floor.State;
        if (qty < state.RoundLot)
        {
            return;
        }

        var inMean = BandReferences.AreComputed(state);
        if (inMean && venue is not null)
        {
            BandReferences.OpenOnListingSale(floor, price, venue);
        }

        floor.Emit(new SaleNoted(price, venue is null, state.Stage == Stage.Regular, inMean));
        floor.Elections.Note(price, isOurs: venue is null);
        if (inMean)
        {
            BandReferences.Test(floor);
        }
    }
}
