namespace Uncross.Market;

/// <summary>The times of today that an operator or an outage can move.</summary>
internal sealed record Timetable(
    TimeOfDay Open, TimeOfDay Close, TimeOfDay EndOfDay, bool OpenSuspended = false, bool CloseSuspended = false)
{
    public static Timetable For(DayKind kind, RuleSettings settings) => new(
        On(kind, settings, settings.Open),
        On(kind, settings, settings.Close),
        On(kind, settings, settings.EndOfDay));

    /// <summary>On an early close, the times of the afternoon come sooner.</summary>
    public static TimeOfDay On(DayKind kind, RuleSettings settings, TimeOfDay time) =>
        kind == DayKind.EarlyClose && time >= settings.EarlyCloseMovesFrom ? time - settings.EarlyCloseBy : time;

    // The cut-offs keep their distance from an auction that is moved.
    public TimeOfDay OpenCutOff(RuleSettings settings) =>
        new(Open.Nanoseconds - settings.Open.Nanoseconds + settings.OpenCutOff.Nanoseconds);

    public TimeOfDay CloseCutOff(RuleSettings settings) =>
        new(Close.Nanoseconds - settings.Close.Nanoseconds + settings.CloseCutOff.Nanoseconds);
}
