using System.Globalization;

namespace Uncross.Market;

/// <summary>
/// Reads the name that the Options Clearing Corporation gives a series: a root of up to six characters, which spaces
/// may pad, the expiry as YYMMDD, <c>C</c> or <c>P</c>, and the strike in eight digits.
/// </summary>
public static class OccSymbol
{
    private const int MaxRoot = 6;
    private const int DateLength = 6;
    private const int StrikeLength = 8;

    /// <summary>Null unless the name is an OCC symbol with a real date.</summary>
    public static DateOnly? ExpiryOf(Symbol symbol)
    {
        var name = symbol.Name;
        var rootLength = name.Length - DateLength - 1 - StrikeLength;
        if (rootLength is < 1 or > MaxRoot
            || name[rootLength + DateLength] is not ('C' or 'P')
            || !name[^StrikeLength..].All(char.IsAsciiDigit))
        {
            return null;
        }

        var date = string.Concat("20", name.AsSpan(rootLength, DateLength));
        var isDate = DateOnly.TryParseExact(
            date, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var expiry);
        return isDate ? expiry : null;
    }
}
