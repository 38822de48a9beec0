namespace Uncross.Market;

/// <summary>Rule 3.10.</summary>
internal static class AuctionUpdates
{
    private static readonly AuctionRange NoRange = AuctionRange.None("3.10");

    /// <summary>The next mark for the open or the close. While nothing happens there is none, so an idle symbol costs nothing.</summary>
    public static TimeOfDay NextMark(Floor floor) =>
        floor.State.Version != floor.UpdatesCheckedAt && Coming(floor.State) is var (_, from)
            ? Deadlines.NextMark(floor, from, floor.Settings.UpdateEvery)
            : Deadlines.Never;

    public static void SendIfDue(Floor floor, TimeOfDay due)
    {
        // An update that an outage made us miss is not sent (rule 6.6).
        if (due < floor.Now)
        {
            return;
        }

        if (floor.State.Halt?.Period is { } period)
        {
            if (QuoteOnly.IsLaterMark(floor, period, due))
            {
                SendQuoteOnly(floor, period);
            }
        }
        else if (Coming(floor.State) is var (rule, from) && Deadlines.IsMark(due, from, floor.Settings.UpdateEvery))
        {
            SendIfChanged(floor, rule);
        }
    }

    public static void SendQuoteOnly(Floor floor, QuoteOnlyPeriod period)
    {
        var update = Figures(floor, AuctionRules.After(period));
        var lesser = Math.Min(update.BuyQty, update.SellQty);
        floor.Emit(update with { BuyQty = lesser, SellQty = lesser });
    }

    /// <summary>Where the auction would run if it had no range.</summary>
    public static Clearing Indicative(Floor floor, AuctionRule rule, Interest interest) =>
        PriceSearch.Find(rule, interest, NoRange, rule.TieBreaker(floor).Price, floor.State.Ticks);

    private static void SendIfChanged(Floor floor, AuctionRule rule)
    {
        var update = Figures(floor, rule);
        if (update != floor.State.Updates.Latest)
        {
            floor.Emit(update);
        }

        // While a sale of ours is recent, the final last sale can change with no event at all.
        floor.UpdatesCheckedAt = Anchors.OurRecentSale(floor) is null ? floor.State.Version : -1;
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

    private static AuctionUpdate Figures(Floor floor, AuctionRule rule)
    {
        var state = floor.State;
        var pools = rule.OwnOrders(state);
        var own = Interest.Of(state, pools, withBook: false);
        var range = state.Nbbo is { Bid: { } bid, Ask: { } ask, IsCrossed: false } && state.Ticks.AtOrAbove(bid) <= ask
            ? new AuctionRange(new PriceRange(bid, ask), "the NBBO", "3.10")
            : AuctionRange.At(Anchors.FinalLastSale(floor));
        var reference = PriceSearch.Find(rule, own, range, rule.TieBreaker(floor).Price, state.Ticks);
        var indicative = Indicative(floor, rule, Interest.Of(state, pools, withBook: true));
        return new AuctionUpdate(
            rule.Kind, reference.Price, indicative.TradedPrice, Indicative(floor, rule, own).TradedPrice,
                reference.At.BuyQty, reference.At.SellQty);
    }
}
