namespace Uncross.Formats;

/// <summary>The symbols that a file has listed so far.</summary>
internal sealed class ListedSoFar
{
    // Comparing spellings is slow, so a suggestion looks at only so many symbols.
    private const int MostCompared = 10_000;

    private readonly Dictionary<Symbol, Entry> _listed = [];

    /// <summary>Counts the symbol as listed before its listing is read, so that one bad listing is one error.</summary>
    public void Add(Symbol symbol, long line)
    {
        if (_listed.Count == FileLimits.MaxSymbols)
        {
            throw BadLineException.Fatal($"more symbols than the limit of {FileLimits.MaxSymbols}", Field.Symbol.Name);
        }

        if (!_listed.TryAdd(symbol, new Entry(line, IsOption: false)))
        {
            throw Field.Symbol.Fault(
                $"'{symbol}' is already listed, on line {_listed[symbol].Line}; listings carry over from day to day");
        }
    }

    /// <summary>If the symbol just added is an option, notes that and checks its underlying.</summary>
    public void NoteUnderlying(Symbol symbol, Listing listing)
    {
        if (listing.Underlying is not { } underlying)
        {
            return;
        }

        _listed[symbol] = _listed[symbol] with { IsOption = true };
        Require(underlying, Field.Underlying);
        if (_listed[underlying].IsOption)
        {
            throw Field.Underlying.Fault($"'{underlying}' is an option; an underlying is a stock or an ETP");
        }
    }

    public bool Contains(Symbol symbol) => _listed.ContainsKey(symbol);

    public void Require(Symbol symbol, Field field)
    {
        if (!Contains(symbol))
        {
            var hint = Spelling.Suggest(symbol.Name, _listed.Keys.Take(MostCompared).Select(listed => listed.Name));
            throw field.Fault($"'{symbol}' is not listed: no 'list' line for it comes before this one{hint}");
        }
    }

    private readonly record struct Entry(long Line, bool IsOption);
}
