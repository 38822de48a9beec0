namespace Uncross.Boe;

/// <summary>A request that goes no further than the gateway. Only 60 characters of the text reach the member.</summary>
/// <param name="code">One of the <see cref="ReasonCodes"/>.</param>
internal sealed class RefusedException(char code, string text) : Exception(text)
{
    public RefusedException(string text)
        : this(ReasonCodes.Administrative, text)
    {
    }

    public char Code => code;

    public static void ThrowIf(bool isWrong, string text, char code = ReasonCodes.Administrative)
    {
        if (isWrong)
        {
            throw new RefusedException(code, text);
        }
    }

    public static RefusedException Unsupported(Field field, string supported) => new($"{field} takes {supported}.");
}
