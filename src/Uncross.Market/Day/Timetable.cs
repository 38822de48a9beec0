namespace Uncross.Market;

/// <summary>How far the day has got (rule 1.2), whatever halt there may be.</summary>
internal enum Stage : byte
{
    Night = 0,
    Queuing = 1,
    PreMarket = 2,
    Regular = 3,
    AfterHours = 4,
    Ended = 5,
}

/// <summary>The times of today that an operator or an outage can move.</summary>
internal sealed record Timetable(
    TimeOfDay Open, TimeOfDay Close, TimeOfDay EndOfDay, bool OpenSuspended = false, bool CloseSuspended = false)
{
    public static Timetable For(DayKind kind, RuleSettings settings) =>
        new(On(kind, settings, settings.Open), On(kind, settings, settings.Close), On(kind, settings, settings.EndOfDay));

    /// <summary>Rule 1.3: on an early close, the afternoon comes sooner.</summary>
    public static TimeOfDay On(DayKind kind, RuleSettings settings, TimeOfDay time) =>
        kind == DayKind.EarlyClose && time >= settings.EarlyCloseMovesFrom ? time - settings.EarlyCloseBy : time;

    // The cut-offs keep their distance from an auction that is moved (rule 4.19).
    public TimeOfDay OpenCutOff(RuleSettings settings) =>
        new(Open.Nanoseconds - settings.Open.Nanoseconds + settings.OpenCutOff.Nanoseconds);

    public TimeOfDay CloseCutOff(RuleSettings settings) =>
        new(Close.Nanoseconds - settings.Close.Nanoseconds + settings.CloseCutOff.Nanoseconds);
}
