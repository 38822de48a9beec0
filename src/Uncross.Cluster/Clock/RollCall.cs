using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Says when to look for missing symbols. One that has stopped, in a hand-off, after a failed write or with its node, starts
/// again only for a message, and would sleep through its auction. The nodes' counts show that one is missing.
/// </summary>
internal sealed class RollCall(TimeProvider time)
{
    private static readonly TimeSpan CountHolds = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BetweenCalls = TimeSpan.FromMilliseconds(400);

    private readonly Dictionary<Address, (int Running, long Timestamp)> _counts = [];
    private long _lastCall = time.GetTimestamp();

    public void Count(Address node, int running) => _counts[node] = (running, time.GetTimestamp());

    public bool IsDue(int listed)
    {
        var running = _counts.Values.Where(count => time.GetElapsedTime(count.Timestamp) < CountHolds).Sum(count => count.Running);
        var isDue = running < listed && time.GetElapsedTime(_lastCall) > BetweenCalls;
        _lastCall = isDue ? time.GetTimestamp() : _lastCall;
        return isDue;
    }
}
