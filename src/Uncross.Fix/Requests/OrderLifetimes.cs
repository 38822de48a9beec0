using System.Globalization;

namespace Uncross.Fix;

/// <summary>
/// Reads how long an order lives, which FIX says in TimeInForce (59), OrdType (40) and ExpireDate (432).
/// </summary>
internal static class OrderLifetimes
{
    public static bool IsOnClose(string? ordType) => ordType is OrdTypes.MarketOnClose or OrdTypes.LimitOnClose;

    /// <summary>Whether the order's terms may give the message's TimeInForce (59) back as another code.</summary>
    public static bool IsRespelled(string code, Message message) =>
        CboeLetters.LetterOf(TimeInForceOf(code)) != code[0] || message.IsSetField(Tags.ExpireDate);

    /// <summary>Null if the message does not say.</summary>
    public static TimeInForce? Read(Message message, bool isOption, DateOnly today)
    {
        TimeInForce? given = message.Find(Tags.TimeInForce) is { } code ? TimeInForceOf(code) : null;
        if (message.Find(Tags.ExpireDate) is { } date)
        {
            CheckExpireDate(date, given, today);
            if (given == TimeInForce.Gtd && !message.IsSetField(Tags.ExpireTime))
            {
                given = isOption ? TimeInForce.Day : TimeInForce.Gtx;
            }
        }

        if (!IsOnClose(message.Find(Tags.OrdType)))
        {
            return given;
        }

        return given is null or TimeInForce.Day or TimeInForce.Close
            ? TimeInForce.Close
            : throw new RefusedException("OrdType (40) 5 and B take TimeInForce (59) 0 or 7, or none.");
    }

    // The session's dictionary has already refused any other code.
    private static TimeInForce TimeInForceOf(string code) => CboeLetters.TimeInForceOf(code[0])!.Value;

    private static void CheckExpireDate(string date, TimeInForce? given, DateOnly today)
    {
        var ownDay = today.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
        if (date != ownDay)
        {
            throw new RefusedException(
                $"ExpireDate (432) must be the venue's own day, {ownDay}. Only an option order lives longer, "
                + "with TimeInForce (59) 1 and no ExpireDate.");
        }

        if (given == TimeInForce.Gtc)
        {
            throw new RefusedException("ExpireDate (432) needs TimeInForce (59) 6.");
        }
    }
}
