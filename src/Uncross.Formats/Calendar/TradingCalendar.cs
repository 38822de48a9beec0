namespace Uncross.Formats;

/// <summary>The days on which US equity markets trade.</summary>
/// <param name="added">The user's own closures, early closes and full days, which override the built-in ones.</param>
public sealed class TradingCalendar(IReadOnlyDictionary<DateOnly, DayKind> added)
{
    // Days that no rule predicts, from 2001 on.
    private static readonly Dictionary<DateOnly, DayKind> Special = new()
    {
        // The attacks of 11 September.
        [new(2001, 9, 11)] = DayKind.Closed,
        [new(2001, 9, 12)] = DayKind.Closed,
        [new(2001, 9, 13)] = DayKind.Closed,
        [new(2001, 9, 14)] = DayKind.Closed,

        // Hurricane Sandy.
        [new(2012, 10, 29)] = DayKind.Closed,
        [new(2012, 10, 30)] = DayKind.Closed,

        // Mourning for Presidents Reagan, Ford, Bush and Carter.
        [new(2004, 6, 11)] = DayKind.Closed,
        [new(2007, 1, 2)] = DayKind.Closed,
        [new(2018, 12, 5)] = DayKind.Closed,
        [new(2025, 1, 9)] = DayKind.Closed,

        // Early closes on the Friday after a holiday.
        [new(2002, 7, 3)] = DayKind.Full,
        [new(2002, 7, 5)] = DayKind.EarlyClose,
        [new(2003, 12, 26)] = DayKind.EarlyClose,
    };

    public static TradingCalendar Standard { get; } = new(new Dictionary<DateOnly, DayKind>());

    public DayKind KindOf(DateOnly date)
    {
        if (added.TryGetValue(date, out var kind) || Special.TryGetValue(date, out kind))
        {
            return kind;
        }

        if (date.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday || Holidays.Contains(date))
        {
            return DayKind.Closed;
        }

        return Holidays.ClosesEarly(date) ? DayKind.EarlyClose : DayKind.Full;
    }

    public DateOnly NextTradingDay(DateOnly after)
    {
        var date = after.AddDays(1);
        while (KindOf(date) == DayKind.Closed)
        {
            date = date.AddDays(1);
        }

        return date;
    }
}
