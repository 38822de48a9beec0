using System.Globalization;

namespace Uncross.Members;

/// <summary>
/// The names under which an instrument that a member gives in parts may be listed, the usual one first.
/// </summary>
public static class Spellings
{
    private const int RootLength = 6;

    public static string[] OfEquity(string name, string? suffix) =>
        suffix is null ? [name] : [$"{name}.{suffix}", $"{name} {suffix}"];

    /// <summary>Null if the strike is too fine for an OCC symbol.</summary>
    /// <param name="expiry">As YYMMDD.</param>
    public static string[]? OfSeries(string root, string expiry, bool isCall, Price strike)
    {
        var series = string.Create(
            CultureInfo.InvariantCulture, $"{expiry}{(isCall ? 'C' : 'P')}{strike.Units / 10:00000000}");
        return strike.Units % 10 == 0 ? [root.PadRight(RootLength) + series, root + series] : null;
    }

    /// <summary>The first of them that is listed, or else the series that has it as its feed symbol.</summary>
    public static Symbol? Find(string[] spellings, ListedSymbols listings)
    {
        foreach (var spelling in spellings)
        {
            if (Symbol.ProblemWith(spelling) is null && listings.Contains(new Symbol(spelling)))
            {
                return new Symbol(spelling);
            }
        }

        return FeedSymbols.SeriesOf(spellings[0], listings);
    }
}
