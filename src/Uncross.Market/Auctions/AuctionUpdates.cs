namespace Uncross.Market;

/// <summary>Rule 3.10.</summary>
internal static class AuctionUpdates
{
    private static readonly AuctionRange NoRange = AuctionRange.None("3.10");

    /// <summary>The next mark for the open or the close. While nothing happens there is none, so an idle symbol costs nothing.</summary>
    public static TimeOfDay NextMark(RuleContext context) =>
        context.State.Version != context.UpdatesCheckedAt && Coming(context.State) is var (_, from)
            ? Deadlines.NextMark(context, from, context.Settings.UpdateEvery)
            : Deadlines.Never;

    public static void SendIfDue(RuleContext context, TimeOfDay due)
    {
        // An update that an outage made us miss is not sent (rule 6.6).
        if (due < context.Now)
        {
            return;
        }

        if (context.State.Halt?.Period is { } period)
        {
            if (QuoteOnly.IsUpdateTime(context, period, due))
            {
                SendQuoteOnly(context, period);
            }
        }
        else if (Coming(context.State) is var (rule, from) && Deadlines.IsMark(due, from, context.Settings.UpdateEvery))
        {
            SendIfChanged(context, rule);
        }
    }

    public static void SendQuoteOnly(RuleContext context, QuoteOnlyPeriod period)
    {
        var update = Figures(context, AuctionRules.After(period));
        var lesser = Math.Min(update.BuyQty, update.SellQty);
        context.Emit(update with { BuyQty = lesser, SellQty = lesser });
    }

    /// <summary>Where the auction would run if it had no range.</summary>
    public static Clearing Indicative(RuleContext context, AuctionRule rule, Interest interest) =>
        PriceSearch.Find(rule, interest, NoRange, rule.TieBreaker(context).Price, context.State.Ticks);

    private static void SendIfChanged(RuleContext context, AuctionRule rule)
    {
        var update = Figures(context, rule);
        if (update != context.State.Updates.Latest)
        {
            context.Emit(update);
        }

        // While a sale of ours is recent, the final last sale can change with no event at all.
        context.UpdatesCheckedAt = Anchors.OurRecentSale(context) is null ? context.State.Version : -1;
    }

    private static (AuctionRule Rule, TimeOfDay From)? Coming(MarketState state) => state switch
    {
        { IsOurListing: false } or { IsHalted: true } => null,
        { Stage: Stage.Regular, Timetable.CloseSuspended: false, Places.OnClose.IsEmpty: false } =>
            (AuctionRules.Close, state.Today(state.Settings.CloseUpdatesFrom)),
        { Stage: < Stage.Regular, Timetable.OpenSuspended: false } when !(state.Places.OnOpen.IsEmpty && state.Places.WaitingRho.IsEmpty) =>
            (AuctionRules.Open, state.Settings.OpenUpdatesFrom),
        _ => null,
    };

    private static AuctionUpdate Figures(RuleContext context, AuctionRule rule)
    {
        var state = context.State;
        var queues = rule.OwnOrders(state);
        var own = Interest.Of(state, queues, withBook: false);
        var range = state.Nbbo is { Bid: { } bid, Ask: { } ask, IsCrossed: false } && state.Ticks.AtOrAbove(bid) <= ask
            ? new AuctionRange(new PriceRange(bid, ask), "the NBBO", "3.10")
            : AuctionRange.At(Anchors.FinalLastSale(context));
        var reference = PriceSearch.Find(rule, own, range, rule.TieBreaker(context).Price, state.Ticks);
        var indicative = Indicative(context, rule, Interest.Of(state, queues, withBook: true));
        return new AuctionUpdate(
            rule.Kind, reference.Price, indicative.TradedPrice, Indicative(context, rule, own).TradedPrice,
                reference.At.BuyQty, reference.At.SellQty);
    }
}
