namespace Uncross.Market;

/// <summary>Hands each command to its rule, and journals the rejection if the rule refuses it.</summary>
internal static class Dispatch
{
    private static readonly Refusal NotListed = new(RejectReason.NotListed, "The symbol is not listed; send a list command first.");

    public static void Handle(Floor floor, Command command)
    {
        if (command is Refuse refuse)
        {
            floor.Emit(new Rejected(refuse.Request, refuse.Order, refuse.Reason, refuse.Text));
        }
        else if (Decide(floor, command) is { } refusal)
        {
            floor.Emit(new Rejected(command.Type, (command as OrderCommand)?.Order, refusal.Reason, refusal.Text));
        }
        else if (floor.State.Listing is not null)
        {
            Settling.AfterInput(floor);
        }
    }

    private static Refusal? Decide(Floor floor, Command command) => floor.State.Listing is null && command is not (StartDay or ListSymbol)
        ? NotListed
        : command switch
        {
            EnterOrder enter => OrderEntry.Enter(floor, enter),
            CancelOrder cancel => OrderEntry.Cancel(floor, cancel),
            ReplaceOrder replace => Replacing.Replace(floor, replace),
            ReportQuote quote => MarketData.Report(floor, quote),
            ReportPrint print => MarketData.Report(floor, print),
            EnterCross cross => ContingentCross.Enter(floor, cross),
            SupplyBands bands => PriceBands.Supply(floor, bands.Bands),
            ReportOfficialClose close => MarketClose.Report(floor, close),
            DesignateVenue designate => MarketClose.Designate(floor, designate.Venue),
            ReportUnderlying underlying => Series.Follow(floor, underlying.Condition),
            HaltTrading halt => Halts.Halt(floor, halt.Reason),
            ResumeTrading => Halts.Resume(floor),
            TripBreaker breaker => Breakers.Trip(floor, breaker.Level),
            RescheduleAuction reschedule => Retiming.Reschedule(floor, reschedule),
            SuspendAuction suspend => Retiming.Suspend(floor, suspend.Auction),
            ReviewTrade review => Review.Bust(floor, review.TradeId),
            ReportOutage outage => Deadlines.CatchUp(floor, outage.Until),
            ListSymbol list => TradingDay.List(floor, list.Listing),
            StartDay day => TradingDay.Start(floor, day),
            _ => throw new ArgumentException($"No rule handles {command.Type}.", nameof(command)),
        };
}
