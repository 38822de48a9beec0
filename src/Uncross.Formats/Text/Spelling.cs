using System.Text;

namespace Uncross.Formats;

/// <summary>Compares names as people type them, and quotes their text in messages.</summary>
public static class Spelling
{
    private const int LongestQuoted = 40;

    /// <summary>The same for <c>previousClose</c>, <c>Previous Close</c> and <c>PREVIOUS_CLOSE</c>.</summary>
    public static string Fold(string name) =>
        string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('_' or '-' or '\u200B')).Select(char.ToLowerInvariant));

    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    /// <summary>Short, and with no control character that a terminal would act on.</summary>
    public static string Printable(string text)
    {
        var shown = string.Concat(text.EnumerateRunes().Take(LongestQuoted).Select(r => Rune.IsControl(r) ? $"\\u{r.Value:x4}" : $"{r}"));
        return text.EnumerateRunes().Skip(LongestQuoted).Any() ? shown + "..." : shown;
    }

    public static string Quote(string text) => $"'{Printable(text)}'";

    public static string Quote(ReadOnlySpan<byte> text) => Quote(Encoding.UTF8.GetString(text));

    /// <summary><c>; did you mean 'price'?</c>, or nothing if no name is close.</summary>
    public static string Suggest(string slip, IEnumerable<string> names)
    {
        if (slip.Length > 2 * LongestQuoted)
        {
            return "";
        }

        var folded = Fold(slip);
        var closest = names.Select(name => (Name: name, Edits: Edits(folded, Fold(name))))
            .Where(near => near.Edits <= (folded.Length < 5 ? 1 : 2))
            .OrderBy(near => near.Edits)
            .Select(near => near.Name)
            .FirstOrDefault();
        return closest is null ? "" : $"; did you mean '{closest}'?";
    }

    // Insertions, deletions, changes and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
