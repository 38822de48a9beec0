using NodaTime;
using NodaTime.Extensions;

namespace Uncross.Formats;

/// <summary>Converts between instants and the venue's dates and times, by NodaTime's own time zone rules.</summary>
public static class EasternTime
{
    private static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/New_York"];

    public static (DateOnly Date, TimeOfDay Time) At(DateTimeOffset instant)
    {
        var local = instant.ToInstant().InZone(Zone).LocalDateTime;
        return (local.Date.ToDateOnly(), new TimeOfDay(local.NanosecondOfDay));
    }

    /// <summary>
    /// The instant in UTC. When the clocks change, a time that occurs twice means the earlier of the two, and a time
    /// that is skipped moves an hour later.
    /// </summary>
    public static DateTimeOffset InstantOf(DateOnly date, TimeOfDay time)
    {
        var local = date.ToLocalDate().At(LocalTime.FromNanosecondsSinceMidnight(time.Nanoseconds));
        return local.InZoneLeniently(Zone).ToInstant().ToDateTimeOffset();
    }
}
