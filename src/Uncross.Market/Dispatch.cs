namespace Uncross.Market;

/// <summary>Hands each command to its rule, and journals the rejection if the rule refuses it.</summary>
internal static class Dispatch
{
    private static readonly Refusal NotListed =
        new(RejectReason.NotListed, "The symbol is not listed; send a list command first.");

    public static void Handle(RuleContext context, Command command)
    {
        if (command is Refuse refuse)
        {
            context.Emit(new Rejected(refuse.Request, refuse.Order, refuse.Reason, refuse.Text));
        }
        else if (Decide(context, command) is { } refusal)
        {
            context.Emit(new Rejected(command.Type, (command as OrderCommand)?.Order, refusal.Reason, refusal.Text));
        }
        else if (context.State.Listing is not null)
        {
            PostTradeRules.AfterInput(context);
        }
    }

    private static Refusal? Decide(RuleContext context, Command command)
    {
        if (context.State.Listing is null && command is not (StartDay or ListSymbol))
        {
            return NotListed;
        }

        return command switch
        {
            EnterOrder enter => OrderEntry.Enter(context, enter),
            CancelOrder cancel => OrderEntry.Cancel(context, cancel),
            ReplaceOrder replace => Replacing.Replace(context, replace),
            ReportQuote quote => MarketData.Report(context, quote),
            ReportPrint print => MarketData.Report(context, print),
            EnterCross cross => ContingentCross.Enter(context, cross),
            CancelAll cancelAll => KillSwitch.CancelAll(context, cancelAll),
            Unlock unlock => KillSwitch.Unlock(context, unlock),
            SupplyBands bands => PriceBands.Supply(context, bands.Bands),
            ReportOfficialClose close => MarketClose.Report(context, close),
            DesignateVenue designate => MarketClose.Designate(context, designate.Venue),
            ReportUnderlying underlying => OptionSeries.Follow(context, underlying.Condition),
            SetShortSaleTest test => ShortSaleTest.Set(context, test.On),
            HaltTrading halt => Halts.Halt(context, halt.Reason),
            ResumeTrading => Halts.Resume(context),
            TripBreaker breaker => Breakers.Trip(context, breaker.Level),
            RescheduleAuction reschedule => Rescheduling.Reschedule(context, reschedule),
            SuspendAuction suspend => Rescheduling.Suspend(context, suspend.Auction),
            ReviewTrade review => Review.Bust(context, review.TradeId),
            ReportOutage outage => Deadlines.CatchUp(context, outage.Until),
            ListSymbol list => TradingDay.List(context, list.Listing),
            StartDay day => TradingDay.Start(context, day),
            _ => throw new ArgumentException($"No rule handles {command.Type}.", nameof(command)),
        };
    }
}
