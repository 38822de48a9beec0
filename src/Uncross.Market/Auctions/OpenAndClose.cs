namespace Uncross.Market;

/// <summary>The start and end of regular hours in our own listings (section 3, and rules 4.13 to 4.19).</summary>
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
            SetOfficialOpen(context, auction.Hold().TradedPrice ?? Anchors.FinalLastSale(context).Price);
            auction.CleanUp();
        }

        Releasing.AfterAuction(context);
    }

    public static void Close(RuleContext context)
    {
        var state = context.State;
        var finalLastSale = Anchors.FinalLastSale(context).Price;

        // Any other quote-only period still running can only have been moved past the close, and ends here too.
        var volatility = state.Halt is { Period: not null, IsIpo: false };
        var auction = state.Timetable.CloseSuspended || (state.IsHalted && !volatility)
            ? null
            : new Auction(context, volatility ? AuctionRules.VolatilityClose : AuctionRules.Close);
        PriceBands.EndForTheDay(context);
        if (auction is null)
        {
            CallOff(context, TradeKind.Close, state.Places.OnClose);
        }

        context.Emit(new OfficialPrice(OfficialKind.Close, auction?.Hold().TradedPrice ?? finalLastSale));
        auction?.CleanUp();
        if (state.Halt is { Period: not null } halt)
        {
            context.Emit(new HaltChanged(volatility ? null : halt with { Period = null }));
        }

        Expiry.AtClose(context);
        Releasing.AfterAuction(context);
    }

    /// <summary>An IPO before the bell has set it already. Either way this price is the bands' first reference (rule 4.2).</summary>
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
        var (rule, why) = context.State.IsHalted ? ("4.13", "the symbol was halted") : ("4.19", "the operator had suspended it");
        Explainer.Note(
            context, kind, AuctionOutcome.CalledOff, rule, $"The auction did not run, because {why}. Its own orders were cancelled.");
        context.CancelAll(orders.Orders, CancelReason.AuctionOver);
    }
}
