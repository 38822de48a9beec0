namespace Uncross.Market;

/// <summary>The start and end of regular hours in our own listings (section 3, and rules 4.13 to 4.19).</summary>
internal static class OpenAndClose
{
    public static void Open(Floor floor)
    {
        var state = floor.State;
        if (state.IsHalted || state.Timetable.OpenSuspended)
        {
            CallOff(floor, TradeKind.Open, state.Places.OnOpen);
            if (!state.IsHalted)
            {
                SetOfficialOpen(floor, Anchors.FinalLastSale(floor).Price);
            }
        }
        else
        {
            var auction = new Auction(floor, AuctionRules.Open);
            SetOfficialOpen(floor, auction.Hold().TradedPrice ?? Anchors.FinalLastSale(floor).Price);
            auction.CleanUp();
        }

        Releasing.AfterAuction(floor);
    }

    public static void Close(Floor floor)
    {
        var state = floor.State;
        var finalLastSale = Anchors.FinalLastSale(floor).Price;

        // Any other quote-only period still running can only have been moved past the close, and ends here too.
        var volatility = state.Halt is { Period: not null, IsIpo: false };
        var auction = state.Timetable.CloseSuspended || (state.IsHalted && !volatility)
            ? null
            : new Auction(floor, volatility ? AuctionRules.VolatilityClose : AuctionRules.Close);
        PriceBands.EndForTheDay(floor);
        if (auction is null)
        {
            CallOff(floor, TradeKind.Close, state.Places.OnClose);
        }

        floor.Emit(new OfficialPrice(OfficialKind.Close, auction?.Hold().TradedPrice ?? finalLastSale));
        auction?.CleanUp();
        if (state.Halt is { Period: not null } halt)
        {
            floor.Emit(new HaltChanged(volatility ? null : halt with { Period = null }));
        }

        Expiry.AtClose(floor);
        Releasing.AfterAuction(floor);
    }

    /// <summary>An IPO before the bell has set it already. Either way this price is the bands' first reference (rule 4.2).</summary>
    private static void SetOfficialOpen(Floor floor, Price price)
    {
        if (floor.State.Tape.OfficialOpen is null)
        {
            floor.Emit(new OfficialPrice(OfficialKind.Open, price));
        }

        BandReferences.Start(floor, price);
    }

    private static void CallOff(Floor floor, TradeKind kind, Pool orders)
    {
        var (rule, why) = floor.State.IsHalted ? ("4.13", "the symbol was halted") : ("4.19", "the operator had suspended it");
        Explainer.Note(
            floor, kind, AuctionOutcome.CalledOff, rule, $"The auction did not run, because {why}. Its own orders were cancelled.");
        floor.CancelAll(orders.Orders, CancelReason.AuctionOver);
    }
}
