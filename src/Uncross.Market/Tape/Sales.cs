namespace Uncross.Market;

/// <summary>Prints our trades, and passes each last sale to the rules that watch for them.</summary>
internal static class Sales
{
    public static void Print(
        RuleContext context,
        TradeKind kind,
        Price price,
        int qty,
        in Party buyer,
        in Party seller,
        Side? aggressor = null)
    {
        var trade = new Trade(context.State.LastTradeId + 1, kind, price, qty, buyer, seller) { Aggressor = aggressor };
        context.Emit(trade);
        Review.OpenIfErroneous(context, trade);
    }

    /// <summary>Notes the sale as a last sale, if it is at least a round lot.</summary>
    /// <param name="qty">The sale's size. A whole auction counts as one sale.</param>
    /// <param name="venue">The venue that printed the sale, or null for our own.</param>
    public static void Record(RuleContext context, Price price, long qty, string? venue = null)
    {
        var state = context.State;
        if (qty < state.RoundLot)
        {
            return;
        }

        var inMean = BandReferenceRules.AreComputed(state);
        if (inMean && venue is not null)
        {
            BandReferenceRules.OpenOnListingSale(context, price, venue);
        }

        context.Emit(new SaleNoted(price, venue is null, state.Stage == Stage.Regular, inMean));
        context.Elections.Note(price, isOurs: venue is null);
        if (state.Stage == Stage.Regular)
        {
            ShortSaleTest.Watch(context, price);
        }

        if (inMean)
        {
            BandReferenceRules.MoveToMeanIfFar(context);
        }
    }
}
