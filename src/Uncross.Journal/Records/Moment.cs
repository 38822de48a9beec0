using System.Globalization;
using Uncross.Market;

namespace Uncross.Journal;

/// <summary>A date and an Eastern time on it.</summary>
public readonly record struct Moment(DateOnly Date, TimeOfDay Time) : IComparable<Moment>
{
    public static Moment Of(in Stamp stamp) => new(stamp.Date, stamp.Time);

    public static Moment StartOf(DateOnly date) => new(date, TimeOfDay.Midnight);

    public static Moment EndOf(DateOnly date) => new(date, TimeOfDay.LastInstant);

    public static Moment Min(Moment a, Moment b) => a < b ? a : b;

    public static Moment Max(Moment a, Moment b) => a > b ? a : b;

    // An absent field is the earliest moment. The parameter is not nullable, so that a null meant for a Moment? does
    // not compile.
    public static implicit operator Moment(StoredMoment stored) =>
        stored is null ? default : new(DateOnly.FromDayNumber(stored.Day), new TimeOfDay(stored.Nanoseconds));

    public static implicit operator StoredMoment(Moment moment) =>
        new() { Day = moment.Date.DayNumber, Nanoseconds = moment.Time.Nanoseconds };

    public static bool operator <(Moment a, Moment b) => a.CompareTo(b) < 0;

    public static bool operator >(Moment a, Moment b) => a.CompareTo(b) > 0;

    public static bool operator <=(Moment a, Moment b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Moment a, Moment b) => a.CompareTo(b) >= 0;

    /// <summary>The time on that date which is nearest to this moment.</summary>
    public TimeOfDay On(DateOnly date) => Date.CompareTo(date) switch
    {
        < 0 => TimeOfDay.Midnight,
        0 => Time,
        > 0 => TimeOfDay.LastInstant,
    };

    public int CompareTo(Moment other) => Date == other.Date ? Time.CompareTo(other.Time) : Date.CompareTo(other.Date);

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Date:yyyy-MM-dd} {Time}");
}
