namespace Uncross.Market;

/// <summary>Finds clearly erroneous trades, and busts them on request. See "The operator" in docs/rules.md.</summary>
internal static class Review
{
    /// <summary>A trade is judged as it prints, while the last sale before it is still known.</summary>
    public static void OpenIfErroneous(RuleContext context, in Trade trade)
    {
        var state = context.State;
        var settings = context.Settings;
        if (trade.Kind == TradeKind.Halt || (state.Tape.LastSale ?? state.Tape.PreviousClose) is not { } reference)
        {
            return;
        }

        var percent = settings.ByPrice(reference, settings.ReviewLow, settings.ReviewMiddle, settings.ReviewHigh);
        var threshold = state.Stage == Stage.Regular ? percent : new Percent(2 * percent.BasisPoints);
        if (threshold.IsReachedBy(trade.Price.DistanceTo(reference), reference) && !IsKeptByBands(state, trade.Price))
        {
            var until = context.Now + settings.ReviewWithin;
            var reviewable = new Reviewable(
                trade.TradeId, trade.Price, trade.Qty, trade.Buyer.Order, trade.Seller.Order, until);
            context.Emit(new ReviewOpened(reviewable));
        }
    }

    public static Refusal? Bust(RuleContext context, long tradeId)
    {
        var state = context.State;
        if (state.Reviews.Find(tradeId) is { } trade && context.Now < trade.Until)
        {
            context.Emit(new Busted(tradeId, trade.Price, trade.Qty, trade.Buyer, trade.Seller));
            return null;
        }

        var text = tradeId < 1 || tradeId > state.LastTradeId
            ? $"There is no trade {tradeId}; the symbol has had {state.LastTradeId}."
            : $"Trade {tradeId} stands. A review busts a trade once, within {context.Settings.ReviewWithin:c} of it, "
                + "if it was far enough from the last sale before it, and never a halt auction's trade.";
        var bands = context.Settings.ReviewInsideBands ? "" : " Nor is a trade inside the bands reviewed.";
        return new(RejectReason.NotReviewable, text + bands);
    }

    private static bool IsKeptByBands(MarketState state, Price price) =>
        !state.Settings.ReviewInsideBands && state.Bands is { } bands && bands.Contains(price);
}
