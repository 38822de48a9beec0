namespace Uncross.Web;

internal sealed record ClockView(DateOnly Date, TimeOfDay Time, double Speed, string Mode, DayKind Day)
{
    public static ClockView Of(ClockReading clock) =>
        new(clock.Now.Date, clock.Now.Time, clock.Speed, clock.IsLive ? "live" : "simulated", clock.Day.Kind);
}
