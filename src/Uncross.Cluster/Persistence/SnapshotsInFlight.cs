namespace Uncross.Cluster;

/// <summary>Counts the snapshots that a node is saving, so that a run does not end and drop them.</summary>
internal sealed class SnapshotsInFlight
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(5);

    private int _count;

    public void Add(int change) => Interlocked.Add(ref _count, change);

    public async Task WhenNoneAsync(CancellationToken cancel)
    {
        while (Volatile.Read(ref _count) > 0)
        {
            await Task.Delay(LookEvery, cancel);
        }
    }
}
