namespace Uncross.Members;

/// <summary>
/// The six characters by which the options feed names a series: its place in the order of listing, in base 62.
/// </summary>
public static class FeedSymbols
{
    private const int Length = 6;
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

    public static string Of(int place) => string.Create(Length, place, static (text, rest) =>
    {
        for (var i = Length - 1; i >= 0; i--)
        {
            text[i] = Digits[rest % Digits.Length];
            rest /= Digits.Length;
        }
    });

    /// <summary>Null unless it is the feed symbol of a listed series.</summary>
    internal static Symbol? SeriesOf(string name, ListedSymbols listings)
    {
        if (name.Length != Length || !name.All(char.IsAsciiLetterOrDigit))
        {
            return null;
        }

        var place = name.Aggregate(
            0L, (sum, digit) => (sum * Digits.Length) + Digits.IndexOf(digit, StringComparison.Ordinal));
        var symbols = listings.All;
        var isSeries = place < symbols.Count && listings.Find(symbols[(int)place])?.Kind == SecurityKind.Option;
        return isSeries ? symbols[(int)place] : null;
    }
}
