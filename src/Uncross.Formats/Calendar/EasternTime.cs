using NodaTime;
using NodaTime.Extensions;

namespace Uncross.Formats;

/// <summary>Converts between instants and the venue's dates and times, with NodaTime's own copy of the time zone rules.</summary>
public static class EasternTime
{
    private static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/New_York"];

    public static (DateOnly Date, TimeOfDay Time) At(DateTimeOffset instant)
    {
        var local = instant.ToInstant().InZone(Zone).LocalDateTime;
        return (local.Date.ToDateOnly(), new TimeOfDay(local.NanosecondOfDay));
    }

    /// <summary>In UTC. A time that a change of clocks repeats is the earlier; one that it skips moves an hour on.</summary>
    public static DateTimeOffset InstantOf(DateOnly date, TimeOfDay time)
    {
        var local = date.ToLocalDate().At(LocalTime.FromNanosecondsSinceMidnight(time.Nanoseconds));
        return local.InZoneLeniently(Zone).ToInstant().ToDateTimeOffset();
    }
}
