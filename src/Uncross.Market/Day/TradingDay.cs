namespace Uncross.Market;

/// <summary>
/// Takes a symbol from stage to stage of a day, and from one day to the next. See
/// "Time, prices and quotes" in docs/rules.md.
/// </summary>
internal static class TradingDay
{
    public static Refusal? Start(RuleContext context, StartDay day)
    {
        var state = context.State;
        if (day.Date <= context.Date)
        {
            return new(RejectReason.InvalidDay, $"A new day must be later than the running one, {context.Date:O}.");
        }

        if (!ReferenceEquals(day.Settings, state.Settings) && day.Settings.Problem() is var (setting, cause))
        {
            return new(RejectReason.InvalidDay, $"The setting {setting} cannot be used: {cause}.");
        }

        Deadlines.RunUntil(context, TimeOfDay.LastInstant);
        context.Date = day.Date;
        context.Now = TimeOfDay.Midnight;
        context.Passed = TimeOfDay.Midnight;
        context.Emit(new DayStarted(day.Kind, day.Settings, state.Tape.OfficialClose ?? state.Tape.PreviousClose));
        Halts.CarryIntoNewDay(context);
        ShortSaleTest.CarryIntoNewDay(context);
        Expiry.AtStartOfDay(context);
        Deadlines.RunUntil(context, context.Now);
        return null;
    }

    public static Refusal? List(RuleContext context, Listing listing)
    {
        if (!context.State.HasStarted)
        {
            return new(RejectReason.InvalidDay, "No day has started; send a day command first.");
        }

        if (context.State.Listing is not null)
        {
            return new(
                RejectReason.AlreadyListed,
                "The symbol is listed already, and a listing carries over from day to day.");
        }

        if (listing.Problem() is var (field, cause))
        {
            return new(RejectReason.InvalidListing, $"The listing's {field} cannot be used: {cause}.");
        }

        context.Emit(new Listed(RoundLots.FillIn(listing, context.Settings)));
        if (listing.Expiry < context.Date)
        {
            context.Emit(new StageReached(Stage.Ended));
        }

        if (listing is { PreviousClose: null, IssuePrice: not null })
        {
            Halts.AwaitIpo(context);
        }

        // A symbol listed during the day goes at once through the stages that it has missed.
        Deadlines.RunUntil(context, context.Now);
        return null;
    }

    public static TimeOfDay NextStageAt(MarketState state) => state.Stage switch
    {
        Stage.Night => state.Settings.OrdersFrom,
        Stage.Queuing => state.Settings.PreMarketFrom,
        Stage.PreMarket => state.Timetable.Open,
        Stage.Regular => state.Timetable.Close,
        Stage.AfterHours => state.Timetable.EndOfDay,
        _ => Deadlines.Never,
    };

    public static void ReachStageIfDue(RuleContext context, TimeOfDay due)
    {
        if (NextStageAt(context.State) > due)
        {
            return;
        }

        switch (context.State.Stage)
        {
            case Stage.Night:
                context.Emit(new StageReached(Stage.Queuing));
                break;
            case Stage.Queuing:
                context.Emit(new StageReached(Stage.PreMarket));
                Releasing.Waiting(context);
                break;
            case Stage.PreMarket:
                StartRegularHours(context);
                break;
            case Stage.Regular:
                EndRegularHours(context);
                break;
            default:
                End(context);
                break;
        }
    }

    private static void StartRegularHours(RuleContext context)
    {
        context.Emit(new StageReached(Stage.Regular));
        if (context.State.IsOurListing)
        {
            OpenAndClose.Open(context);
        }
        else if (context.State.IsOption)
        {
            OptionSeries.Open(context);
        }
        else if (!context.State.IsHalted)
        {
            OpeningProcess.Start(context, context.Settings.OpeningProcessUntil);
        }
    }

    private static void EndRegularHours(RuleContext context)
    {
        context.Emit(new StageReached(Stage.AfterHours));
        if (context.State.IsOurListing)
        {
            OpenAndClose.Close(context);
        }
        else
        {
            PriceBands.EndForTheDay(context);
            Expiry.AtClose(context);
            Releasing.AfterAuction(context);
        }
    }

    private static void End(RuleContext context)
    {
        context.Emit(new StageReached(Stage.Ended));
        context.CancelAll(context.State.Places.OnClose.Orders, CancelReason.NoOfficialClose);
        Expiry.AtEndOfDay(context);
        context.Emit(new QuotesForgotten());
        Halts.EndWithTheDay(context);
    }
}
