namespace Uncross.Members;

/// <summary>
/// How the symbols are shared out among units, each of which has its own sequence numbers in BOE and on the feed. The
/// equities' units are numbered from 1 by ranges of symbols, and the next unit has all the options.
/// </summary>
public sealed class MatchingUnits
{
    public const int MaxEquityUnits = 254;

    private readonly string[] _firstSymbols;

    /// <param name="firstSymbols">Where each unit starts. The first unit also has any symbol before its own.</param>
    /// <exception cref="FormatException">They are not in order, or there are too many.</exception>
    public MatchingUnits(IEnumerable<string> firstSymbols)
    {
        _firstSymbols = [.. firstSymbols];
        var isInOrder = _firstSymbols.SequenceEqual(_firstSymbols.Distinct().Order(StringComparer.Ordinal));
        if (!isInOrder || _firstSymbols.Length is 0 or > MaxEquityUnits)
        {
            throw new FormatException($"give the first symbol of each of 1 to {MaxEquityUnits} units, in rising order");
        }
    }

    public static MatchingUnits One { get; } = new(["A"]);

    public byte OptionsUnit => (byte)(_firstSymbols.Length + 1);

    /// <summary>Reads <c>A,M,T</c>.</summary>
    /// <exception cref="FormatException">They are not in order, or there are too many.</exception>
    public static MatchingUnits Read(string text) => new(text.Split(',', StringSplitOptions.TrimEntries));

    public byte UnitOf(Symbol symbol, Listing listing)
    {
        if (listing.Kind == SecurityKind.Option)
        {
            return OptionsUnit;
        }

        var found = Array.BinarySearch(_firstSymbols, symbol.Name, StringComparer.Ordinal);
        return (byte)Math.Max(1, found >= 0 ? found + 1 : ~found);
    }

    /// <summary>The equities' units and, once a series is listed, the options' unit.</summary>
    public IEnumerable<byte> InUse(ListedSymbols listings)
    {
        var hasOptions = listings.All.Any(symbol => listings.Find(symbol)?.Kind == SecurityKind.Option);
        return Enumerable.Range(1, hasOptions ? OptionsUnit : _firstSymbols.Length).Select(unit => (byte)unit);
    }

    /// <summary>Null if there is no such unit.</summary>
    public List<Symbol>? SymbolsOf(int unit, ListedSymbols listings) => unit >= 1 && unit <= OptionsUnit
        ? [.. listings.All.Where(symbol => listings.Find(symbol) is { } listing && UnitOf(symbol, listing) == unit)]
        : null;
}
