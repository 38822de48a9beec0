using System.Globalization;
using System.Text;

namespace Uncross.Members;

/// <summary>Text for a session, whose protocol carries one printable byte for each character.</summary>
public static class Latin1Text
{
    /// <summary>
    /// An id that came over HTTP may hold anything, even a field separator. Such a character is written as
    /// <c>\u0001</c>.
    /// </summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var escaped = new StringBuilder();
        foreach (var character in text)
        {
            if (char.IsControl(character) || character > byte.MaxValue)
            {
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
            else
            {
                escaped.Append(character);
            }
        }

        return escaped.ToString();
    }
}
