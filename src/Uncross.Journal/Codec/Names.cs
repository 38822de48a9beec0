using System.Text;

namespace Uncross.Journal;

/// <summary>UTF-8 for members and ids. They are a few ASCII letters, on which the general encoder spends its time setting up.</summary>
internal static class Names
{
    private const int LongestShort = 16;

    // Any thread may overwrite a slot: what is found there is compared before it is used.
    private static readonly string?[] Recent = new string?[256];

    /// <returns>The bytes written.</returns>
    public static int Encode(string text, Span<byte> room)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (i == LongestShort || !char.IsAscii(text[i]))
            {
                return Encoding.UTF8.GetBytes(text, room);
            }

            room[i] = (byte)text[i];
        }

        return text.Length;
    }

    /// <summary>For a name that keeps coming back, so that a member's orders share one string.</summary>
    public static string Shared(ReadOnlySpan<byte> utf8)
    {
        var hash = 0;
        foreach (var letter in utf8)
        {
            hash = unchecked((hash * 31) + letter);
        }

        ref var slot = ref Recent[hash & (Recent.Length - 1)];
        return slot is { } known && Spell(utf8, known) ? known : slot = Encoding.UTF8.GetString(utf8);
    }

    /// <summary>False for any text beyond ASCII.</summary>
    public static bool Spell(ReadOnlySpan<byte> utf8, string? text)
    {
        if (text?.Length != utf8.Length)
        {
            return false;
        }

        for (var i = utf8.Length - 1; i >= 0; i--)
        {
            if (text[i] != utf8[i] || !char.IsAscii(text[i]))
            {
                return false;
            }
        }

        return true;
    }
}
