namespace Uncross.Boe;

/// <summary>Nanoseconds since 1970, in UTC.</summary>
internal static class BoeTime
{
    private const long NanosecondsPerTick = TimeSpan.NanosecondsPerTick;

    public static long Of(Moment moment)
    {
        var ticks = (EasternTime.InstantOf(moment.Date, moment.Time) - DateTimeOffset.UnixEpoch).Ticks;
        return (ticks * NanosecondsPerTick) + (moment.Time.Nanoseconds % NanosecondsPerTick);
    }

    public static Moment MomentOf(long nanoseconds)
    {
        var (ticks, rest) = Math.DivRem(Math.Max(nanoseconds, 0), NanosecondsPerTick);
        var (date, time) = EasternTime.At(DateTimeOffset.UnixEpoch.AddTicks(ticks));
        return new Moment(date, new TimeOfDay(time.Nanoseconds + rest));
    }
}
