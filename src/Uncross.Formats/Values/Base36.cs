namespace Uncross.Formats;

/// <summary>Numbers as Cboe writes its ids: in digits and capital letters.</summary>
public static class Base36
{
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>The number's last digits, with zeros before them if it has too few.</summary>
    public static string Text(ulong number, int length) => string.Create(length, number, static (text, rest) =>
    {
        for (var i = text.Length - 1; i >= 0; i--)
        {
            text[i] = Digits[(int)(rest % 36)];
            rest /= 36;
        }
    });

    /// <param name="text">As <see cref="Text"/> writes it.</param>
    public static ulong NumberOf(string text)
    {
        var number = 0UL;
        foreach (var digit in text)
        {
            number = (number * 36) + (ulong)ValueOf(digit);
        }

        return number;
    }

    internal static int ValueOf(char digit) => Digits.IndexOf(digit, StringComparison.Ordinal);
}
