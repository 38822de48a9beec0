namespace Uncross.Fix;

/// <summary>A request that goes no further than the gateway.</summary>
internal sealed class RefusedException(RejectReason reason, string text) : Exception(text)
{
    public RefusedException(string text)
        : this(RejectReason.InvalidTerms, text)
    {
    }

    public RejectReason Reason { get; } = reason;

    /// <summary>Cboe's letter for it.</summary>
    public char Code { get; init; } = ReasonCodes.Of(reason);

    public static void ThrowIf(bool isWrong, string text)
    {
        if (isWrong)
        {
            throw new RefusedException(text);
        }
    }

    public static RefusedException Unsupported(string field, string value, string supported) =>
        new(RejectReason.NotOffered, $"{field} {Spelling.Quote(value)} is not supported. The venue takes {supported}.");
}
