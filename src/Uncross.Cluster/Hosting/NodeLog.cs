using Microsoft.Extensions.Logging;

namespace Uncross.Cluster;

/// <summary>Everything that a node says in its own words. docs/operations.md explains each.</summary>
internal static partial class NodeLog
{
    [LoggerMessage(LogLevel.Error, "A rule of {Symbol} failed on {Input}. Nothing was changed")]
    public static partial void RuleFailed(this ILogger log, Exception error, string symbol, string input);

    [LoggerMessage(LogLevel.Warning, "Stopped {Stream}, to recover from the journal: {Cause}")]
    public static partial void StreamStopped(this ILogger log, string stream, string cause);

    [LoggerMessage(LogLevel.Warning, "A snapshot of {Stream} was not saved: {Cause}")]
    public static partial void SnapshotFailed(this ILogger log, string stream, string cause);

    [LoggerMessage(
        LogLevel.Error,
        "Passed over a snapshot of {Stream}, whose {Fault:l}. Recovery replays more, and loses nothing")]
    public static partial void SnapshotPassedOver(this ILogger log, string stream, string fault);

    [LoggerMessage(
        LogLevel.Critical,
        "The database has LOST the acknowledged records {First} to {Last} of {Stream}, which held {Events:l}. "
        + "It goes on from the record before. Tell the members")]
    public static partial void RecordsLost(this ILogger log, long first, long last, string stream, string events);

    [LoggerMessage(
        LogLevel.Error,
        "The system clock is {Seconds} s off from the time that this node keeps, and is refused. "
        + "Put it right, or restart the node if it is right")]
    public static partial void SystemClockRefused(this ILogger log, long seconds);

    [LoggerMessage(LogLevel.Information, "The system clock is trusted again")]
    public static partial void SystemClockTrusted(this ILogger log);

    [LoggerMessage(LogLevel.Warning, "The venue was down from {From:l} until {Until:l}")]
    public static partial void Outage(this ILogger log, Moment from, Moment until);

    [LoggerMessage(LogLevel.Information, "Node {Host:l}:{Port} is {Status:l}")]
    public static partial void MemberIs(this ILogger log, string? host, int? port, string status);

    [LoggerMessage(LogLevel.Error, "The journal is down, and commands are refused: {Cause}")]
    public static partial void JournalDown(this ILogger log, string cause);

    [LoggerMessage(LogLevel.Information, "The journal is back")]
    public static partial void JournalUp(this ILogger log);
}
