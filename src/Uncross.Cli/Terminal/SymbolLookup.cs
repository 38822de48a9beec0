namespace Uncross.Cli;

/// <summary>Finds the records of a symbol that the user named.</summary>
internal static class SymbolLookup
{
    /// <exception cref="UsageException">There is no such symbol. The message says what there is instead.</exception>
    public static SymbolJournal Named(this IReadOnlyList<SymbolJournal> symbols, string name)
    {
        if (symbols.FirstOrDefault(journal => journal.Symbol.Name == name) is { } found)
        {
            return found;
        }

        var known = Words.ShortList([.. symbols.Select(journal => journal.Symbol.Name)]);
        throw new UsageException($"The journal has no symbol {Spelling.Quote(name)}. It has {known}.");
    }

    /// <summary>Reads the list of all symbols only if this one is missing, because that list can be long.</summary>
    public static SymbolJournal Named(this JournalReader reader, string name)
    {
        if (Symbol.ProblemWith(name) is null && reader.Of(new Symbol(name)) is { Length: > 0 } journal)
        {
            return journal;
        }

        return reader.Symbols().Named(name);
    }
}
