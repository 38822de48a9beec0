namespace Uncross.Market;

/// <summary>
/// Starts and ends regular hours in our own listings. See "The opening and closing auctions" in docs/rules.md.
/// </summary>
internal static class OpenAndClose
{
    public static void Open(RuleContext context)
    {
        var state = context.State;
        if (state.IsHalted || state.Timetable.OpenSuspended)
        {
            CallOff(context, TradeKind.Open, state.Places.OnOpen);
            if (!state.IsHalted)
            {
                SetOfficialOpen(context, Anchors.FinalLastSale(context).Price);
            }
        }
        else
        {
            var auction = new Auction(context, AuctionRules.Open);
            var traded = auction.Hold().TradedPrice;
            SetOfficialOpen(context, traded ?? Anchors.FinalLastSale(context).Price);
            auction.CleanUp();
        }

        Releasing.AfterAuction(context);
    }

    public static void Close(RuleContext context)
    {
        var state = context.State;
        var finalLastSale = Anchors.FinalLastSale(context).Price;

        // Any quote-only period but an IPO's ends here as a volatility close, even one that was moved past the close.
        var volatility = state.Halt is { Period: not null, IsIpo: false };
        var isCalledOff = state.Timetable.CloseSuspended || (state.IsHalted && !volatility);
        var rule = volatility ? AuctionRules.VolatilityClose : AuctionRules.Close;
        var auction = isCalledOff ? null : new Auction(context, rule);
        PriceBands.EndForTheDay(context);
        if (auction is null)
        {
            CallOff(context, TradeKind.Close, state.Places.OnClose);
        }

        var traded = auction?.Hold().TradedPrice;
        context.Emit(new OfficialPrice(OfficialKind.Close, traded ?? finalLastSale));
        auction?.CleanUp();
        if (state.Halt is { Period: not null } halt)
        {
            context.Emit(new HaltChanged(volatility ? null : halt with { Period = null }));
        }

        Expiry.AtClose(context);
        Releasing.AfterAuction(context);
    }

    /// <summary>
    /// Sets the official open, unless an IPO before regular hours has set it. Either way, this price is the bands'
    /// first reference.
    /// </summary>
    private static void SetOfficialOpen(RuleContext context, Price price)
    {
        if (context.State.Tape.OfficialOpen is null)
        {
            context.Emit(new OfficialPrice(OfficialKind.Open, price));
        }

        BandReferenceRules.Start(context, price);
    }

    private static void CallOff(RuleContext context, TradeKind kind, OffBookQueue orders)
    {
        var rule = context.State.IsHalted ? "4.13" : "4.19";
        var why = context.State.IsHalted ? "the symbol was halted" : "the operator had suspended it";
        var text = $"The auction did not run, because {why}. Its own orders were cancelled.";
        Explainer.Note(context, kind, AuctionOutcome.CalledOff, rule, text);
        context.CancelAll(orders.Orders, CancelReason.AuctionOver);
    }
}
