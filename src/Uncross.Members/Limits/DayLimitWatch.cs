using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>
/// Cancels a member's orders and locks it out when it passes a limit for the day. Every node does this, so that it
/// depends on no one of them. A second lock-out changes nothing.
/// </summary>
internal sealed partial class DayLimitWatch(MemberServices services, ILogger log)
{
    /// <summary>
    /// It stands as the lock-out's operator, so that the member cannot lift it. No member can have it.
    /// </summary>
    public const string Operator = "day limit";

    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(250);

    // The members that this node has locked out, each with the day and the limits that it passed.
    private readonly ConcurrentDictionary<string, (DateOnly, DayLimits)> _lockedOut = [];

    public async Task RunAsync(CancellationToken stopping)
    {
        var rosters = Channel.CreateUnbounded<Roster>();
        using var following = services.Roster.Follow(roster => rosters.Writer.TryWrite(roster));
        await foreach (var roster in rosters.Reader.ReadAllAsync(stopping))
        {
            using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            var limited = roster.Members.Where(member => member.DayLimits != DayLimits.None);
            var watching = Task.WhenAll(limited.Select(member => Task.Run(() => WatchAsync(member, ending.Token))));
            Task changed = rosters.Reader.WaitToReadAsync(stopping).AsTask();
            await changed.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await ending.CancelAsync();
            await watching;
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Member} is locked out. {Cause:l}")]
    private static partial void LogLockedOut(ILogger log, string member, string cause);

    private async Task WatchAsync(VenueMember member, CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            try
            {
                using var news = services.Symbols.Watch(member.Name);
                while (true)
                {
                    await CheckAsync(member, ending);
                    await news.WaitAsync(Timeout.InfiniteTimeSpan, ending);
                }
            }
            catch (Exception error) when (error is JournalException or VenueException or OperationCanceledException)
            {
                // The node has logged its own fault. Meanwhile it takes no order from this member.
                await Task.Delay(RetryAfter, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task CheckAsync(VenueMember member, CancellationToken cancel)
    {
        var venue = services.Venue;
        var today = venue.Clock.Now.Date;
        if (_lockedOut.GetValueOrDefault(member.Name) == (today, member.DayLimits))
        {
            return;
        }

        var executed = await services.Views.ExecutedAsync(member.Name, today, Stopwatch.GetTimestamp(), cancel);
        if (member.DayLimits.Excess(executed) is { } excess)
        {
            var lockOut = new CancelAll(member.Name) { LockOut = true, By = Operator };
            await venue.SubmitAsync([new AddressedCommand(null, lockOut)], null, cancel);
            _lockedOut[member.Name] = (today, member.DayLimits);
            LogLockedOut(log, member.Name, excess);
        }
    }
}
