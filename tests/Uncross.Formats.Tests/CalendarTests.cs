namespace Uncross.Formats.Tests;

public class CalendarTests
{
    [Theory]
    [InlineData(2021, "01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24", "11-26")]
    [InlineData(2022, "01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26", "11-25")]
    [InlineData(2025, "01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25", "07-03 11-28 12-24")]
    [InlineData(2026, "01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25", "11-27 12-24")]
    public void A_year_has_these_holidays_and_early_closes(int year, string closed, string early)
    {
        var weekdays = Enumerable.Range(0, 365).Select(new DateOnly(year, 1, 1).AddDays)
            .Where(date => date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .ToLookup(TradingCalendar.Standard.KindOf, date => $"{date:MM-dd}");

        Assert.Equal(
            (closed, early),
            (string.Join(' ', weekdays[DayKind.Closed]), string.Join(' ', weekdays[DayKind.EarlyClose])));
    }

    [Theory]
    [InlineData(2038, 4, 23)]
    [InlineData(2049, 4, 16)]
    [InlineData(2076, 4, 17)]
    public void Good_Friday_in_the_years_that_need_a_correction(int year, int month, int day) =>
        Assert.Equal(DayKind.Closed, TradingCalendar.Standard.KindOf(new DateOnly(year, month, day)));

    [Theory]
    [InlineData(3, 10, 14)]
    [InlineData(3, 13, 13)]
    public void The_open_follows_daylight_saving(int month, int day, int utcHour)
    {
        var date = new DateOnly(2017, month, day);
        var instant = new DateTimeOffset(2017, month, day, utcHour, 30, 0, TimeSpan.Zero);

        Assert.Equal(instant, EasternTime.InstantOf(date, TimeOfDay.At(9, 30)));
        Assert.Equal((date, TimeOfDay.At(9, 30)), EasternTime.At(instant));
    }
}
