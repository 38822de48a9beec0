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
            throw new FormatException($"{Spelling.Quote(text)} is not a time of day; write it as 09:30:00 or 09:30:00.25, in Eastern time");
        }

        var (hour, minute, second) = (Number(parts["hour"].Value), Number(parts["minute"].Value), Number(parts["second"].Value));
        var half = parts["half"].Value.ToUpperInvariant();
        if (minute > 59 || second > 59 || (half == "" ? hour > 23 : hour is 0 or > 12))
        {
            throw new FormatException($"{Spelling.Quote(text)} is not on the clock, which runs from 00:00:00 to 23:59:59");
        }

        var fraction = parts["fraction"].Value.TrimEnd('0');
        hour = half == "" ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        return fraction.Length > FractionDigits
            ? throw new FormatException($"{Spelling.Quote(text)} is finer than a nanosecond")
            : new TimeOfDay(TimeOfDay.At(hour, minute, second).Nanoseconds + Number(fraction.PadRight(FractionDigits, '0')));
    }

    private static TimeOfDay? ReadPlain(ReadOnlySpan<byte> text)
    {
        if (text is not [_, _, (byte)':', _, _, (byte)':', _, _, .. var rest] || rest is not ([] or [(byte)'.', _, ..]) || rest.Length > 10)
        {
            return null;
        }

        var (hour, minute, second) = (Digits(text[..2]), Digits(text[3..5]), Digits(text[6..8]));
        var fraction = rest.IsEmpty ? 0 : Digits(rest[1..]);
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59 || fraction < 0)
        {
            return null;
        }

        for (var digits = rest.Length - 1; digits < FractionDigits; digits++)
        {
            fraction *= 10;
        }

        return new TimeOfDay(TimeOfDay.At(hour, minute, second).Nanoseconds + fraction);
    }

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

    private static int Number(string digits) => digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2})([.,](?<fraction>[0-9]+))?)?"
        + @"(\s*(?<half>[AaPp])\.?[Mm]\.?)?\z")]
    private static partial Regex Typed();
}
