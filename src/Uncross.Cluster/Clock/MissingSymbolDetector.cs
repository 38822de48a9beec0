using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>
/// Says when to look for missing symbols. One that has stopped, in a hand-off, after a failed write or with its node,
/// starts again only for a message, and would sleep through its auction. The nodes' counts show that one is missing.
/// </summary>
internal sealed class MissingSymbolDetector(TimeProvider time)
{
    private static readonly TimeSpan CountIsGoodFor = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BetweenSearches = TimeSpan.FromMilliseconds(400);

    private readonly Dictionary<Address, (int Running, long Timestamp)> _counts = [];
    private long _lastSearch = time.GetTimestamp();

    public void Count(Address node, int running) => _counts[node] = (running, time.GetTimestamp());

    public bool IsDue(int listed)
    {
        var recent = _counts.Values.Where(count => time.GetElapsedTime(count.Timestamp) < CountIsGoodFor);
        if (recent.Sum(count => count.Running) >= listed || time.GetElapsedTime(_lastSearch) <= BetweenSearches)
        {
            return false;
        }

        _lastSearch = time.GetTimestamp();
        return true;
    }
}
