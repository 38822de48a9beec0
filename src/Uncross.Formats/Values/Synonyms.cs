namespace Uncross.Formats;

/// <summary>Traders' short forms, in lower case and without spaces.</summary>
internal static class Synonyms
{
    public static IReadOnlyDictionary<string, Enum> All { get; } = new Dictionary<string, Enum>
    {
        ["b"] = Side.Buy,
        ["s"] = Side.Sell,
        ["ss"] = Side.Short,
        ["sellshort"] = Side.Short,
        ["shortsell"] = Side.Short,
        ["ssx"] = Side.ShortExempt,
        ["sse"] = Side.ShortExempt,
        ["sellshortexempt"] = Side.ShortExempt,
        ["opg"] = TimeInForce.Open,
        ["mid"] = Peg.Midpoint,
        ["mkt"] = Peg.Market,
        ["etf"] = SecurityKind.Etp,
    };
}
