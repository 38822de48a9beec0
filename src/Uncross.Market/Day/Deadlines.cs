namespace Uncross.Market;

/// <summary>Runs what falls due as time passes. See "Time, prices and quotes" in docs/rules.md.</summary>
internal static class Deadlines
{
    public static TimeOfDay Never => new(long.MaxValue);

    public static TimeOfDay? OrNull(TimeOfDay deadline) => deadline == Never ? null : deadline;

    public static TimeOfDay Next(RuleContext context)
    {
        var state = context.State;
        if (state.Stage == Stage.Ended || state.Listing is null)
        {
            return Never;
        }

        var next = TimeOfDay.Min(TradingDay.NextStageAt(state), Expiry.NextGtd(state));
        next = TimeOfDay.Min(next, BandReferenceRules.NextDeadline(context));
        if (!state.IsOurListing)
        {
            next = TimeOfDay.Min(next, OpeningProcess.NextDeadline(state));
            return TimeOfDay.Min(next, MarketCloseMatch.NextDeadline(context));
        }

        next = TimeOfDay.Min(next, LimitStates.PauseAt(state));
        var ofAuction = state.Halt is null ? AuctionUpdates.NextMark(context) : QuoteOnly.NextDeadline(context);
        return TimeOfDay.Min(next, ofAuction);
    }

    public static void RunUntil(RuleContext context, TimeOfDay time)
    {
        for (var due = Next(context); due <= time; due = Next(context))
        {
            context.Now = TimeOfDay.Max(context.Now, due);
            Run(context, due);
            context.Passed = TimeOfDay.Max(context.Passed, due);
        }

        context.Now = time;
        context.Passed = time;
    }

    /// <summary>
    /// Runs the deadlines that an outage made us miss. Their events are stamped with the time of the return.
    /// </summary>
    public static Refusal? CatchUp(RuleContext context, TimeOfDay until)
    {
        if (until < context.Now || until > TimeOfDay.LastInstant)
        {
            return new(
                RejectReason.OutsideWindow,
                $"An outage ends later on the day that it starts, and it is {context.Now} already.");
        }

        var timetable = context.State.Timetable;
        context.Emit(new OutageNoted(until));
        if (context.State.Stage != Stage.Ended && timetable.EndOfDay < until)
        {
            var end = TimeOfDay.Min(until + context.Settings.OutageGrace, TimeOfDay.LastInstant);
            context.Emit(new TimetableChanged(timetable with { EndOfDay = end }));
        }

        context.Now = until;
        RunUntil(context, until);
        return null;
    }

    /// <summary>
    /// A mark is <paramref name="from"/>, or any whole number of periods after it. This returns the first mark that has
    /// not passed.
    /// </summary>
    public static TimeOfDay NextMark(RuleContext context, TimeOfDay from, TimeSpan period)
    {
        if (from > context.Passed)
        {
            return from;
        }

        var periodsPassed = (context.Passed.Nanoseconds - from.Nanoseconds) / Nanoseconds(period);
        return from + TimeSpan.FromTicks(period.Ticks * (periodsPassed + 1));
    }

    public static bool IsMark(TimeOfDay time, TimeOfDay from, TimeSpan period) =>
        time >= from && (time.Nanoseconds - from.Nanoseconds) % Nanoseconds(period) == 0;

    /// <summary>Use this for a deadline that may leave no event behind to show that it has run.</summary>
    public static TimeOfDay UnlessPassed(RuleContext context, TimeOfDay time) => time > context.Passed ? time : Never;

    private static long Nanoseconds(TimeSpan span) => span.Ticks * TimeSpan.NanosecondsPerTick;

    /// <summary>Deadlines that fall together run in this order.</summary>
    private static void Run(RuleContext context, TimeOfDay due)
    {
        Step(context, due, Expiry.ExpireGtd);
        Step(context, due, LimitStates.PauseIfDue);
        Step(context, due, QuoteOnly.EndIfDue);
        Step(context, due, OpeningProcess.RunIfDue);
        Step(context, due, MarketCloseMatch.RunIfDue);
        Step(context, due, TradingDay.ReachStageIfDue);
        Step(context, due, BandReferenceRules.RefreshIfDue);
        AuctionUpdates.SendIfDue(context, due);
        OptionSeries.AnnounceCondition(context);
    }

    private static void Step(RuleContext context, TimeOfDay due, Action<RuleContext, TimeOfDay> step)
    {
        var version = context.State.Version;
        step(context, due);
        if (context.State.Version != version)
        {
            PostTradeRules.AfterInput(context);
        }
    }
}
