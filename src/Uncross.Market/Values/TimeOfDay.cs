using System.Globalization;

namespace Uncross.Market;

/// <summary>US Eastern time of day, in nanoseconds since midnight.</summary>
public readonly record struct TimeOfDay(long Nanoseconds) : IComparable<TimeOfDay>
{
    public const long NanosecondsPerSecond = 1_000_000_000;

    public static TimeOfDay Midnight => default;

    /// <summary>23:59:59.999999999. Every deadline of a day has run by then.</summary>
    public static TimeOfDay LastInstant => new((24 * 3600 * NanosecondsPerSecond) - 1);

    public static TimeOfDay At(int hour, int minute, int second = 0) =>
        new(((hour * 3600L) + (minute * 60) + second) * NanosecondsPerSecond);

    public static TimeOfDay Min(TimeOfDay a, TimeOfDay b) => a < b ? a : b;

    public static TimeOfDay Max(TimeOfDay a, TimeOfDay b) => a > b ? a : b;

    public static TimeOfDay operator +(TimeOfDay time, TimeSpan span) =>
        new(time.Nanoseconds + (span.Ticks * TimeSpan.NanosecondsPerTick));

    public static TimeOfDay operator -(TimeOfDay time, TimeSpan span) => time + -span;

    public static bool operator <(TimeOfDay a, TimeOfDay b) => a.Nanoseconds < b.Nanoseconds;

    public static bool operator >(TimeOfDay a, TimeOfDay b) => a.Nanoseconds > b.Nanoseconds;

    public static bool operator <=(TimeOfDay a, TimeOfDay b) => a.Nanoseconds <= b.Nanoseconds;

    public static bool operator >=(TimeOfDay a, TimeOfDay b) => a.Nanoseconds >= b.Nanoseconds;

    public int CompareTo(TimeOfDay other) => Nanoseconds.CompareTo(other.Nanoseconds);

    /// <summary><c>09:30:00</c>, with a fraction only as long as it needs: <c>09:30:00.25</c>.</summary>
    public override string ToString()
    {
        var (seconds, fraction) = Math.DivRem(Nanoseconds, NanosecondsPerSecond);
        var hour = seconds / 3600;
        var minute = seconds / 60 % 60;
        var second = seconds % 60;
        var text = string.Create(
            CultureInfo.InvariantCulture, $"{hour:00}:{minute:00}:{second:00}.{fraction:000000000}");
        return text.TrimEnd('0').TrimEnd('.');
    }
}
