using Uncross.Market;

namespace Uncross.Journal;

/// <summary>The names under which the clock and the symbols keep their records: Akka's persistence ids.</summary>
public static class Streams
{
    public const string Clock = "clock";

    private const string SymbolPrefix = "symbol-";

    public static string Of(Symbol symbol) => Of(symbol.Name);

    public static string Of(string symbol) => SymbolPrefix + symbol;

    public static Symbol? SymbolOf(string stream)
    {
        if (!stream.StartsWith(SymbolPrefix, StringComparison.Ordinal))
        {
            return null;
        }

        var name = stream[SymbolPrefix.Length..];
        return Symbol.ProblemWith(name) is null ? new Symbol(name) : null;
    }

    /// <summary>What to call the stream in a message.</summary>
    public static string Describe(string stream) =>
        stream == Clock ? "the clock" : SymbolOf(stream)?.Name ?? $"stream '{stream}'";
}
