using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace Uncross.Formats;

public enum Fit : byte
{
    Exact,

    /// <summary>It has a digit past the fourth decimal.</summary>
    TooFine,
    TooLarge,
}

/// <summary>A number read exactly, in ten-thousandths. No binary floating point comes near it.</summary>
public readonly partial record struct Amount(long Units, Fit Fit = Fit.Exact)
{
    public const long One = 10_000;

    private const int Decimals = 4;
    private const int MostWholeDigits = 13;
    private const long Largest = 99_999_999_999_999_999;

    private static ReadOnlySpan<short> Scale => [10_000, 1000, 100, 10, 1];

    /// <summary>Reads the usual form, such as <c>20.1</c>, without allocating.</summary>
    /// <param name="decimals">The digits after the point.</param>
    public static bool TryReadPlain(ReadOnlySpan<byte> text, out Amount amount, out int decimals)
    {
        (amount, decimals) = (default, 0);
        var (digits, point) = (0L, -1);
        if (text.Length is 0 or > MostWholeDigits)
        {
            return false;
        }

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
        amount = new Amount(decimals <= Decimals ? digits * Scale[decimals] : 0);
        return decimals <= Decimals;
    }

    /// <summary>Reads any number of digits, with a sign, a decimal point and an exponent.</summary>
    public static Amount? Read(string text)
    {
        if (Ascii.IsValid(text) && TryReadPlain(Encoding.ASCII.GetBytes(text), out var plain, out _))
        {
            return plain;
        }

        if (Scientific().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var all = (parts["whole"].Value + parts["fraction"].Value).TrimStart('0');
        var digits = all.TrimEnd('0');
        var exponent = parts["exponent"].Success ? long.Parse(parts["exponent"].Value, CultureInfo.InvariantCulture) : 0;
        var zeros = exponent + Decimals - parts["fraction"].Length + (all.Length - digits.Length);
        if (digits.Length == 0)
        {
            return new Amount(0);
        }

        var sign = text[0] == '-' ? -1 : 1;
        return digits.Length + zeros > MostWholeDigits + Decimals ? new Amount(sign * Largest, Fit.TooLarge)
            : zeros < 0 ? new Amount(sign, Fit.TooFine)
            : new Amount(sign * long.Parse(digits, CultureInfo.InvariantCulture) * (long)BigInteger.Pow(10, (int)zeros));
    }

    [GeneratedRegex(@"^[-+]?(?=\.?[0-9])(?<whole>[0-9]*)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]{1,9}))?\z")]
    private static partial Regex Scientific();
}
