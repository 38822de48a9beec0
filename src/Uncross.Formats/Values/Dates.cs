using System.Globalization;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>Reads dates in any form that can mean only one day.</summary>
public static partial class Dates
{
    private const int FirstYear = 1900;
    private const int LastYear = 2199;

    // Spreadsheets count days from here.
    private static readonly DateOnly SerialZero = new(1899, 12, 30);

    private static readonly string[] UnambiguousPatterns =
    [
        "yyyy M d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "dddd MMMM d yyyy",
        "dddd d MMMM yyyy",
    ];

    /// <exception cref="FormatException">The message names the cause.</exception>
    public static DateOnly Read(string text)
    {
        if (Serial().Match(text.Trim()) is { Success: true, Groups: var parts })
        {
            return SerialZero.AddDays(int.Parse(parts["days"].Value, CultureInfo.InvariantCulture));
        }

        var withoutTime = Midnight().Replace(text.Trim(), "");
        var words = Separators().Replace(withoutTime, " ");
        var monthFirst = Parse(words, "M d yyyy");
        var dayFirst = Parse(words, "d M yyyy");
        if (monthFirst is not null && dayFirst is not null && monthFirst != dayFirst)
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} is ambiguous: the month or the day may come first; "
                + $"write {monthFirst:O} or {dayFirst:O}");
        }

        if ((Parse(words, UnambiguousPatterns) ?? monthFirst ?? dayFirst) is not { } date)
        {
            throw new FormatException($"{Spelling.Quote(text)} is not a date; write it as 2017-12-01");
        }

        if (date.Year is < FirstYear or > LastYear)
        {
            throw new FormatException($"{Spelling.Quote(text)} is not in the years {FirstYear} to {LastYear}");
        }

        return date;
    }

    private static DateOnly? Parse(string words, params string[] patterns) =>
        DateOnly.TryParseExact(words, patterns, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    // Spreadsheets and data frames add this to a date.
    [GeneratedRegex(@"[T ](0?0:00(:00(\.0+)?)?|12:00(:00)? AM)\z")]
    private static partial Regex Midnight();

    // A cell that has lost its date format shows this. Five digits reach from 1927 to 2173, and are no other form of
    // date.
    [GeneratedRegex(@"^(?<days>[1-9][0-9]{4})([.,]0+)?\z")]
    private static partial Regex Serial();

    [GeneratedRegex(@"[-/.,\s]+")]
    private static partial Regex Separators();
}
