using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>Reads times of day: <c>09:30:00.25</c>, <c>9:30</c>, <c>9:30:00 AM</c>.</summary>
public static partial class Times
{
    private const int FractionDigits = 9;

    /// <exception cref="FormatException">The message names the cause.</exception>
    public static TimeOfDay Read(ReadOnlySpan<byte> utf8) => ReadPlain(utf8) ?? Read(Encoding.UTF8.GetString(utf8));

    /// <exception cref="FormatException">The message names the cause.</exception>
    public static TimeOfDay Read(string text)
    {
        if (Typed().Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} is not a time of day; write it as 09:30:00 or 09:30:00.25, in Eastern time");
        }

        var hour = HourOfDay(Number(parts["hour"].Value), parts["half"].Value);
        var minute = Number(parts["minute"].Value);
        var second = Number(parts["second"].Value);
        if (hour is null || minute > 59 || second > 59)
        {
            throw new FormatException(
                $"{Spelling.Quote(text)} is not on the clock, which runs from 00:00:00 to 23:59:59");
        }

        var fraction = parts["fraction"].Value.TrimEnd('0');
        if (fraction.Length > FractionDigits)
        {
            throw new FormatException($"{Spelling.Quote(text)} is finer than a nanosecond");
        }

        var nanoseconds = Number(fraction.PadRight(FractionDigits, '0'));
        return new TimeOfDay(TimeOfDay.At(hour.Value, minute, second).Nanoseconds + nanoseconds);
    }

    /// <summary>The hour from 0 to 23, or null if the clock has no such hour.</summary>
    /// <param name="half">The first letter of AM or PM, or nothing on the 24-hour clock.</param>
    private static int? HourOfDay(int hour, string half) => half switch
    {
        "" when hour <= 23 => hour,
        "A" or "a" when hour is >= 1 and <= 12 => hour % 12,
        "P" or "p" when hour is >= 1 and <= 12 => (hour % 12) + 12,
        _ => null,
    };

    /// <summary>Reads the usual form, such as <c>09:30:00.25</c>, without allocating. Null for any other.</summary>
    private static TimeOfDay? ReadPlain(ReadOnlySpan<byte> text)
    {
        if (text is not [_, _, (byte)':', _, _, (byte)':', _, _, .. var rest])
        {
            return null;
        }

        var hour = Digits(text[..2]);
        var minute = Digits(text[3..5]);
        var second = Digits(text[6..8]);
        var nanoseconds = PlainFraction(rest);
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59 || nanoseconds < 0)
        {
            return null;
        }

        return new TimeOfDay(TimeOfDay.At(hour, minute, second).Nanoseconds + nanoseconds);
    }

    /// <summary>The nanoseconds in what follows the seconds, or -1 unless it is a point and 1 to 9 digits.</summary>
    private static int PlainFraction(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return 0;
        }

        if (text is not [(byte)'.', .. var digits] || digits.Length is 0 or > FractionDigits)
        {
            return -1;
        }

        var nanoseconds = Digits(digits);
        for (var count = digits.Length; count < FractionDigits && nanoseconds > 0; count++)
        {
            nanoseconds *= 10;
        }

        return nanoseconds;
    }

    /// <summary>The number that the digits spell, or -1 if the text has anything else.</summary>
    private static int Digits(ReadOnlySpan<byte> text)
    {
        var value = 0;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return -1;
            }

            value = (value * 10) + (digit - '0');
        }

        return value;
    }

    private static int Number(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?"
        + @"(\s*(?<half>[AaPp])\.?[Mm]\.?)?\z")]
    private static partial Regex Typed();
}
