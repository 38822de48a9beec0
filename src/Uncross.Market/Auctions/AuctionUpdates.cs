namespace Uncross.Market;

/// <summary>Publishes where a coming auction stands. See "The opening and closing auctions" in docs/rules.md.</summary>
internal static class AuctionUpdates
{
    private static readonly AuctionRange NoRange = AuctionRange.None("3.10");

    /// <summary>
    /// Returns the next time that an update for the open or the close may be due. There is none until something has
    /// happened, so an idle symbol costs nothing.
    /// </summary>
    public static TimeOfDay NextMark(RuleContext context)
    {
        if (context.State.Version == context.UpdatesCheckedAt || Coming(context.State) is not var (rule, from))
        {
            return Deadlines.Never;
        }

        var next = Deadlines.NextMark(context, from, context.Settings.UpdateEvery);
        return FinalUpdatesFrom(context.State, rule) is { } final
            ? TimeOfDay.Min(next, Deadlines.NextMark(context, final, context.Settings.FinalUpdateEvery))
            : next;
    }

    public static void SendIfDue(RuleContext context, TimeOfDay due)
    {
        // An update that an outage made us miss is not sent.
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
        else if (Coming(context.State) is var (rule, from) && IsMark(context, rule, from, due))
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

    /// <summary>Finds where the auction would run if it had no range.</summary>
    public static Clearing Indicative(RuleContext context, AuctionRule rule, Interest interest) =>
        PriceSearch.Find(rule, interest, NoRange, rule.TieBreaker(context).Price, context.State.Ticks);

    private static bool IsMark(RuleContext context, AuctionRule rule, TimeOfDay from, TimeOfDay time) =>
        Deadlines.IsMark(time, from, context.Settings.UpdateEvery)
        || (FinalUpdatesFrom(context.State, rule) is { } final
            && Deadlines.IsMark(time, final, context.Settings.FinalUpdateEvery));

    /// <summary>When the close's updates start to come faster, if they do. That moves with the close.</summary>
    private static TimeOfDay? FinalUpdatesFrom(MarketState state, AuctionRule rule) =>
        rule.Kind == TradeKind.Close && state.Settings.FinalUpdatesFor > TimeSpan.Zero
            ? state.Timetable.Close - state.Settings.FinalUpdatesFor
            : null;

    private static void SendIfChanged(RuleContext context, AuctionRule rule)
    {
        var update = Figures(context, rule);
        if (update != context.State.Updates.Latest)
        {
            context.Emit(update);
        }

        // While a sale of ours is recent, the final last sale can change with no event at all.
        var canChangeUnseen = Anchors.OurRecentSale(context) is not null;
        context.UpdatesCheckedAt = canChangeUnseen ? -1 : context.State.Version;
    }

    private static (AuctionRule Rule, TimeOfDay From)? Coming(MarketState state) => state switch
    {
        { IsOurListing: false } or { IsHalted: true } => null,
        { Stage: Stage.Regular, Timetable.CloseSuspended: false, Places.OnClose.IsEmpty: false } =>
            (AuctionRules.Close, state.Today(state.Settings.CloseUpdatesFrom)),
        { Stage: < Stage.Regular, Timetable.OpenSuspended: false } when HasOpeningOrders(state) =>
            (AuctionRules.Open, state.Settings.OpenUpdatesFrom),
        _ => null,
    };

    private static bool HasOpeningOrders(MarketState state) =>
        !state.Places.OnOpen.IsEmpty || !state.Places.WaitingRho.IsEmpty;

    private static AuctionUpdate Figures(RuleContext context, AuctionRule rule)
    {
        var state = context.State;
        var queues = rule.OwnOrders(state);
        var own = Interest.Of(state, queues, withBook: false);
        var tieBreaker = rule.TieBreaker(context).Price;
        var reference = PriceSearch.Find(rule, own, ReferenceRange(context), tieBreaker, state.Ticks);
        var indicative = Indicative(context, rule, Interest.Of(state, queues, withBook: true));
        var auctionOnly = Indicative(context, rule, own);
        return new AuctionUpdate(
            rule.Kind,
            reference.Price,
            indicative.TradedPrice,
            auctionOnly.TradedPrice,
            reference.At.BuyQty,
            reference.At.SellQty);
    }

    /// <summary>The reference price lies in the NBBO if that holds a tick, and is else the final last sale.</summary>
    private static AuctionRange ReferenceRange(RuleContext context)
    {
        var state = context.State;
        if (state.Nbbo is { Bid: { } bid, Ask: { } ask, IsCrossed: false } && state.Ticks.AtOrAbove(bid) <= ask)
        {
            return new AuctionRange(new PriceRange(bid, ask), "the NBBO", "3.10");
        }

        return AuctionRange.At(Anchors.FinalLastSale(context));
    }
}
