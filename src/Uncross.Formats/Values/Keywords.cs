using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;

namespace Uncross.Formats;

/// <summary>The words for an enum's members: each name in camelCase, read in any letter case or spacing.</summary>
/// <typeparam name="T">An enum that is one byte wide.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The enum is what a caller names, and each has its own tables.")]
public static class Keywords<T>
    where T : unmanaged, Enum
{
    private static readonly T[] Members = Enum.GetValues<T>();
    private static readonly byte[][] Words = [.. Names.Select(Encoding.UTF8.GetBytes)];
    private static readonly byte[][] WordsByNumber = IndexByNumber();
    private static readonly Dictionary<string, T> ByFoldedWord = IndexByFoldedWord();

    public static IEnumerable<string> Names => Members.Select(NameOf);

    public static string NameOf(T member) => Spelling.CamelCase(member.ToString());

    public static bool TryRead(ReadOnlySpan<byte> word, out T member) =>
        TryReadExact(word, out member)
        || ByFoldedWord.TryGetValue(Spelling.Fold(Encoding.UTF8.GetString(word)), out member);

    /// <summary>Empty for a number that is no member of the enum.</summary>
    internal static byte[] Utf8(T member) => WordsByNumber[Unsafe.BitCast<T, byte>(member)];

    private static bool TryReadExact(ReadOnlySpan<byte> word, out T member)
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

    private static byte[][] IndexByNumber()
    {
        var words = new byte[byte.MaxValue + 1][];
        Array.Fill(words, []);
        for (var i = 0; i < Members.Length; i++)
        {
            words[Unsafe.BitCast<T, byte>(Members[i])] = Words[i];
        }

        return words;
    }

    private static Dictionary<string, T> IndexByFoldedWord()
    {
        var members = new Dictionary<string, T>();
        foreach (var member in Members)
        {
            members.Add(Spelling.Fold(member.ToString()), member);
        }

        foreach (var synonym in Synonyms.All)
        {
            if (synonym.Value is T member)
            {
                members.Add(synonym.Key, member);
            }
        }

        return members;
    }
}
