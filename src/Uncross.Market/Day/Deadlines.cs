namespace Uncross.Market;

/// <summary>Runs what falls due as time passes (rule 1.1).</summary>
internal static class Deadlines
{
    public static TimeOfDay Never => new(long.MaxValue);

    public static TimeOfDay Next(Floor floor)
    {
        var state = floor.State;
        if (state.Stage == Stage.Ended || state.Listing is null)
        {
            return Never;
        }

        var next = TimeOfDay.Min(TradingDay.NextStageAt(state), Expiry.NextGtd(state));
        next = TimeOfDay.Min(next, LimitStates.PauseAt(state));
        next = TimeOfDay.Min(next, QuoteOnly.NextDeadline(floor));
        next = TimeOfDay.Min(next, OpeningProcess.NextDeadline(state));
        next = TimeOfDay.Min(next, MarketClose.MatchAt(state));
        next = TimeOfDay.Min(next, BandReferences.NextDeadline(floor));
        return TimeOfDay.Min(next, AuctionUpdates.NextMark(floor));
    }

    public static void RunUntil(Floor floor, TimeOfDay time)
    {
        for (var due = Next(floor); due <= time; due = Next(floor))
        {
            floor.Now = TimeOfDay.Max(floor.Now, due);
            Run(floor, due);
            floor.Passed = TimeOfDay.Max(floor.Passed, due);
        }

        floor.Now = floor.Passed = time;
    }

    /// <summary>Rule 6.6: what an outage made us miss runs on the return, and is stamped with it.</summary>
    public static Refusal? CatchUp(Floor floor, TimeOfDay until)
    {
        if (until < floor.Now || until > TimeOfDay.LastInstant)
        {
            return new(RejectReason.OutsideWindow, $"An outage ends later on the day that it starts, and it is {floor.Now} already.");
        }

        var timetable = floor.State.Timetable;
        floor.Emit(new OutageNoted(until));
        if (floor.State.Stage != Stage.Ended && timetable.EndOfDay < until)
        {
            var end = TimeOfDay.Min(until + floor.Settings.OutageGrace, TimeOfDay.LastInstant);
            floor.Emit(new TimetableChanged(timetable with { EndOfDay = end }));
        }

        floor.Now = until;
        RunUntil(floor, until);
        return null;
    }

    /// <summary>
    /// The first of <paramref name="from"/> and the times at each <paramref name="period"/> after it that has not passed.
    /// </summary>
    public static TimeOfDay NextMark(Floor floor, TimeOfDay from, TimeSpan period) => from > floor.Passed
        ? from
        : from + TimeSpan.FromTicks(period.Ticks * (((floor.Passed.Nanoseconds - from.Nanoseconds) / Nanoseconds(period)) + 1));

    public static bool IsMark(TimeOfDay time, TimeOfDay from, TimeSpan period) =>
        time >= from && (time.Nanoseconds - from.Nanoseconds) % Nanoseconds(period) == 0;

    /// <summary>For a deadline that may leave no event behind to show that it has run.</summary>
    public static TimeOfDay UnlessPassed(Floor floor, TimeOfDay time) => time > floor.Passed ? time : Never;

    private static long Nanoseconds(TimeSpan span) => span.Ticks * TimeSpan.NanosecondsPerTick;

    /// <summary>Deadlines that fall together run in this order.</summary>
    private static void Run(Floor floor, TimeOfDay due)
    {
        Step(floor, due, Expiry.ExpireGtd);
        Step(floor, due, LimitStates.PauseIfDue);
        Step(floor, due, QuoteOnly.EndIfDue);
        Step(floor, due, OpeningProcess.RunIfDue);
        Step(floor, due, MarketClose.MatchIfDue);
        Step(floor, due, TradingDay.ReachStageIfDue);
        Step(floor, due, BandReferences.RefreshIfDue);
        AuctionUpdates.SendIfDue(floor, due);
        Series.TellOfCondition(floor);
    }

    private static void Step(Floor floor, TimeOfDay due, Action<Floor, TimeOfDay> step)
    {
        var version = floor.State.Version;
        step(floor, due);
        if (floor.State.Version != version)
        {
            Settling.AfterInput(floor);
        }
    }
}
