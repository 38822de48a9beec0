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

    internal static int ValueOf(char digit) => Digits.IndexOf(digit, StringComparison.Ordinal);
}
