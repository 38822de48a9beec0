namespace Uncross.Market;

/// <summary>Takes a symbol from stage to stage of a day, and from one day to the next (rules 1.2, 1.3).</summary>
internal static class TradingDay
{
    public static Refusal? Start(Floor floor, StartDay day)
    {
        var state = floor.State;
        if (day.Date <= floor.Date)
        {
            return new(RejectReason.InvalidDay, $"A new day must be later than the running one, {floor.Date:O}.");
        }

        if (!ReferenceEquals(day.Settings, state.Settings) && day.Settings.Problem() is var (setting, cause))
        {
            return new(RejectReason.InvalidDay, $"The setting {setting} cannot be used: {cause}.");
        }

        Deadlines.RunUntil(floor, TimeOfDay.LastInstant);
        (floor.Date, floor.Now, floor.Passed) = (day.Date, TimeOfDay.Midnight, TimeOfDay.Midnight);
        floor.Emit(new DayStarted(day.Kind, day.Settings, state.Tape.OfficialClose ?? state.Tape.PreviousClose));
        Halts.CarryIntoNewDay(floor);
        Deadlines.RunUntil(floor, floor.Now);
        return null;
    }

    public static Refusal? List(Floor floor, Listing listing)
    {
        if (!floor.State.HasStarted)
        {
            return new(RejectReason.InvalidDay, "No day has started; send a day command first.");
        }

        if (floor.State.Listing is not null)
        {
            return new(RejectReason.AlreadyListed, "The symbol is listed already, and a listing carries over from day to day.");
        }

        if (listing.Problem() is var (field, cause))
        {
            return new(RejectReason.InvalidListing, $"The listing's {field} cannot be used: {cause}.");
        }

        floor.Emit(new Listed(listing));
        if (listing is { PreviousClose: null, IssuePrice: not null })
        {
            Halts.AwaitIpo(floor);
        }

        // A symbol listed during the day goes at once through the stages that it has missed.
        Deadlines.RunUntil(floor, floor.Now);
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

    public static void ReachStageIfDue(Floor floor, TimeOfDay due)
    {
        if (NextStageAt(floor.State) > due)
        {
            return;
        }

        switch (floor.State.Stage)
        {
            case Stage.Night:
                floor.Emit(new StageReached(Stage.Queuing));
                break;
            case Stage.Queuing:
                floor.Emit(new StageReached(Stage.PreMarket));
                Releasing.Waiting(floor);
                break;
            case Stage.PreMarket:
                StartRegularHours(floor);
                break;
            case Stage.Regular:
                EndRegularHours(floor);
                break;
            default:
                End(floor);
                break;
        }
    }

    private static void StartRegularHours(Floor floor)
    {
        floor.Emit(new StageReached(Stage.Regular));
        if (floor.State.IsOurListing)
        {
            OpenAndClose.Open(floor);
        }
        else if (floor.State.IsOption)
        {
            Series.Open(floor);
        }
        else if (!floor.State.IsHalted)
        {
            OpeningProcess.Start(floor, floor.Settings.OpeningProcessUntil);
        }
    }

    private static void EndRegularHours(Floor floor)
    {
        floor.Emit(new StageReached(Stage.AfterHours));
        if (floor.State.IsOurListing)
        {
            OpenAndClose.Close(floor);
        }
        else
        {
            PriceBands.EndForTheDay(floor);
            Expiry.AtClose(floor);
            Releasing.AfterAuction(floor);
        }
    }

    private static void End(Floor floor)
    {
        floor.Emit(new StageReached(Stage.Ended));
        floor.CancelAll(floor.State.Places.OnClose.Orders, CancelReason.NoOfficialClose);
        Expiry.AtEndOfDay(floor);
        floor.Emit(new QuotesForgotten());
        Halts.EndWithTheDay(floor);
    }
}
