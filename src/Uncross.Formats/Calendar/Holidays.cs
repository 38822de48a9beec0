using NodaTime;
using NodaTime.Extensions;

namespace Uncross.Formats;

/// <summary>The US market holidays that follow a rule.</summary>
internal static class Holidays
{
    public static bool Contains(DateOnly date) => In(date.Year).Contains(date.ToLocalDate());

    /// <summary>
    /// Whether the date is the eve of Independence Day or Christmas, or the day after Thanksgiving. The caller checks
    /// that the market opens at all.
    /// </summary>
    public static bool ClosesEarly(DateOnly date) =>
        date is { Month: 7, Day: 3 } or { Month: 12, Day: 24 }
        || date.ToLocalDate() == Thanksgiving(date.Year).PlusDays(1);

    private static IEnumerable<LocalDate> In(int year)
    {
        // The market opens on 31 December even when New Year's Day is a Saturday. That Friday belongs to the year
        // before, so a search of this year's holidays never finds it.
        yield return Observed(new LocalDate(year, 1, 1));
        if (year >= 1998)
        {
            yield return Monday(year, 1, 3); // Martin Luther King Jr. Day
        }

        yield return Monday(year, 2, 3); // Washington's Birthday
        yield return Easter(year).PlusDays(-2); // Good Friday
        yield return new LocalDate(year, 6, 1).Previous(IsoDayOfWeek.Monday); // Memorial Day
        if (year >= 2022)
        {
            yield return Observed(new LocalDate(year, 6, 19)); // Juneteenth
        }

        yield return Observed(new LocalDate(year, 7, 4));
        yield return Monday(year, 9, 1); // Labor Day
        yield return Thanksgiving(year);
        yield return Observed(new LocalDate(year, 12, 25));
    }

    private static LocalDate Monday(int year, int month, int occurrence) =>
        LocalDate.FromYearMonthWeekAndDay(year, month, occurrence, IsoDayOfWeek.Monday);

    private static LocalDate Thanksgiving(int year) =>
        LocalDate.FromYearMonthWeekAndDay(year, 11, 4, IsoDayOfWeek.Thursday);

    private static LocalDate Observed(LocalDate date) => date.DayOfWeek switch
    {
        IsoDayOfWeek.Saturday => date.PlusDays(-1),
        IsoDayOfWeek.Sunday => date.PlusDays(1),
        _ => date,
    };

    // Easter is the Sunday after the Gregorian calendar's paschal full moon.
    private static LocalDate Easter(int year)
    {
        var lunarYear = year % 19;
        var century = year / 100;
        var daysToFullMoon = ((19 * lunarYear) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        if (daysToFullMoon == 29 || (daysToFullMoon == 28 && lunarYear > 10))
        {
            daysToFullMoon--;
        }

        return new LocalDate(year, 3, 21).PlusDays(daysToFullMoon).Next(IsoDayOfWeek.Sunday);
    }
}
