using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Formats;

/// <summary>The words for an enum's members: each name in camelCase, read in any case or spacing. The enum is one byte wide.</summary>
public static class Keywords<T>
    where T : unmanaged, Enum
{
    private static readonly T[] Members = Enum.GetValues<T>();
    private static readonly byte[][] Words = [.. Members.Select(member => Encoding.UTF8.GetBytes(NameOf(member)))];
    private static readonly byte[][] WordsByNumber = [.. Enumerable.Range(0, 256).Select(WordFor)];

    private static readonly Dictionary<string, T> Folded = Members
        .Select(member => (Spelling.Fold(member.ToString()), member))
        .Concat(Synonyms.All.Where(synonym => synonym.Value is T).Select(synonym => (synonym.Key, (T)synonym.Value)))
        .ToDictionary();

    public static IEnumerable<string> Names => Members.Select(NameOf);

    public static string NameOf(T member) => Spelling.CamelCase(member.ToString());

    public static ReadOnlySpan<byte> Utf8(T member) => WordsByNumber[Unsafe.BitCast<T, byte>(member)];

    public static bool TryRead(ReadOnlySpan<byte> word, out T member) =>
        TryReadExact(word, out member) || Folded.TryGetValue(Spelling.Fold(Encoding.UTF8.GetString(word)), out member);

    public static bool TryReadExact(ReadOnlySpan<byte> word, out T member)
    {
        var words = Words;
        for (var i = 0; i < words.Length; i++)
        {
            if (words[i].Length == word.Length && words[i][0] == word[0] && word.SequenceEqual(words[i]))
            {
                member = Members[i];
                return true;
            }
        }

        member = default;
        return false;
    }

    private static byte[] WordFor(int number) =>
        Array.IndexOf(Members, Unsafe.BitCast<byte, T>((byte)number)) is >= 0 and var at ? Words[at] : [];
}

/// <summary>Traders' short forms, in lower case and without spaces.</summary>
public static class Synonyms
{
    public static IReadOnlyDictionary<string, Enum> All { get; } = new Dictionary<string, Enum>
    {
        ["b"] = Side.Buy,
        ["s"] = Side.Sell,
        ["ss"] = Side.Short,
        ["sellshort"] = Side.Short,
        ["shortsell"] = Side.Short,
        ["opg"] = TimeInForce.Open,
        ["mid"] = Peg.Midpoint,
        ["mkt"] = Peg.Market,
        ["etf"] = SecurityKind.Etp,
    };
}
