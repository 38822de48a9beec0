using Microsoft.Extensions.Logging;

namespace Uncross.Fix;

/// <summary>No message's own text is logged, because a Logon holds a credential.</summary>
internal static partial class FixLog
{
    [LoggerMessage(LogLevel.Information, "{Member} logged on over FIX from {Peer}")]
    public static partial void LoggedOn(this ILogger log, string member, string peer);

    [LoggerMessage(LogLevel.Information, "{Member}'s FIX session ended")]
    public static partial void LoggedOff(this ILogger log, string member);

    [LoggerMessage(LogLevel.Warning, "Refused a FIX logon from {Peer}: {Cause}")]
    public static partial void LogonRefused(this ILogger log, string peer, string cause);
}
