using System.Text;

namespace Uncross.Formats;

/// <summary>Compares names as people type them, and quotes their text in messages.</summary>
public static class Spelling
{
    private const int LongestQuoted = 40;
    private const char ZeroWidthSpace = '\u200B';

    /// <summary>The same for <c>previousClose</c>, <c>Previous Close</c> and <c>PREVIOUS_CLOSE</c>.</summary>
    public static string Fold(string name) => string.Concat(name.Where(CountsInName).Select(char.ToLowerInvariant));

    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    /// <summary>The text cut short if need be, and with no control character that a terminal would act on.</summary>
    public static string Printable(string text)
    {
        var shown = string.Concat(text.EnumerateRunes().Take(LongestQuoted).Select(Escaped));
        return text.EnumerateRunes().Skip(LongestQuoted).Any() ? shown + "..." : shown;
    }

    /// <summary>Like <see cref="Printable"/>, but whole.</summary>
    public static string WithoutControls(string text) => string.Concat(text.EnumerateRunes().Select(Escaped));

    public static string Quote(string text) => $"'{Printable(text)}'";

    public static string Quote(ReadOnlySpan<byte> text) => Quote(Encoding.UTF8.GetString(text));

    /// <summary><c>; did you mean 'price'?</c>, or nothing if no name is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> names)
    {
        if (typed.Length > 2 * LongestQuoted)
        {
            return "";
        }

        var folded = Fold(typed);
        var mostEdits = folded.Length < 5 ? 1 : 2;
        var closest = names.Select(name => (Name: name, Edits: Edits(folded, Fold(name))))
            .Where(near => near.Edits <= mostEdits)
            .OrderBy(near => near.Edits)
            .Select(near => near.Name)
            .FirstOrDefault();
        return closest is null ? "" : $"; did you mean '{closest}'?";
    }

    private static bool CountsInName(char c) => !char.IsWhiteSpace(c) && c is not ('_' or '-' or ZeroWidthSpace);

    private static string Escaped(Rune rune) => Rune.IsControl(rune) ? $"\\u{rune.Value:x4}" : rune.ToString();

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.</summary>
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertionOrDeletion = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byChange = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertionOrDeletion, byChange);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
