using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

/// <summary>Whether an <see cref="Amount"/> holds the number that was written.</summary>
public enum Fit : byte
{
    Exact,

    /// <summary>The number has a digit past the fourth decimal.</summary>
    TooFine,

    /// <summary>The number has more than 13 digits before the point.</summary>
    TooLarge,
}

/// <summary>A number in ten-thousandths, read exactly and without binary floating point.</summary>
public readonly partial record struct Amount(long Units, Fit Fit = Fit.Exact)
{
    public const long One = 10_000;

    private const int Decimals = 4;
    private const int MostWholeDigits = 13;
    private const long Largest = 99_999_999_999_999_999;

    /// <summary>The units in a number's last digit, by the count of its decimals.</summary>
    private static ReadOnlySpan<short> UnitsInLastDigit => [10_000, 1000, 100, 10, 1];

    /// <summary>Reads any number of digits, with a sign, a decimal point and an exponent.</summary>
    /// <returns>Null if the text is not a number.</returns>
    public static Amount? Read(string text)
    {
        if (Ascii.IsValid(text) && TryReadPlain(Encoding.ASCII.GetBytes(text), out var plain, out _))
        {
            return plain;
        }

        return ReadAnyForm(text);
    }

    /// <summary>Reads the same forms from UTF-8, and allocates nothing for the usual one.</summary>
    internal static Amount? Read(ReadOnlySpan<byte> utf8) =>
        TryReadPlain(utf8, out var plain, out _) ? plain : ReadAnyForm(Encoding.UTF8.GetString(utf8));

    private static Amount? ReadAnyForm(string text)
    {
        if (Scientific().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var fraction = parts["fraction"].Value;
        var digits = (parts["whole"].Value + fraction).TrimStart('0');
        var significant = digits.TrimEnd('0');
        if (significant.Length == 0)
        {
            return new Amount(0);
        }

        // In units, the number is its significant digits followed by this many zeros.
        var exponent = parts["exponent"].Success ? Parse(parts["exponent"].Value) : 0;
        var zeros = exponent + Decimals - fraction.Length + (digits.Length - significant.Length);
        var sign = text[0] == '-' ? -1 : 1;
        if (significant.Length + zeros > MostWholeDigits + Decimals)
        {
            return new Amount(sign * Largest, Fit.TooLarge);
        }

        if (zeros < 0)
        {
            return new Amount(sign, Fit.TooFine);
        }

        return new Amount(sign * Parse(significant) * (long)BigInteger.Pow(10, (int)zeros));
    }

    /// <summary>Reads the usual form, such as <c>20.1</c>, without allocating.</summary>
    /// <param name="decimals">The count of digits after the point.</param>
    internal static bool TryReadPlain(ReadOnlySpan<byte> text, out Amount amount, out int decimals)
    {
        amount = default;
        decimals = 0;
        if (text.Length is 0 or > MostWholeDigits)
        {
            return false;
        }

        var digits = 0L;
        var point = -1;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit((char)text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] == '.' && point < 0 && text.Length > 1)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        decimals = point < 0 ? 0 : text.Length - point - 1;
        if (decimals > Decimals)
        {
            return false;
        }

        amount = new Amount(digits * UnitsInLastDigit[decimals]);
        return true;
    }

    private static long Parse(string digits) => long.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^[-+]?(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]{1,9}))?\z")]
    private static partial Regex Scientific();
}
