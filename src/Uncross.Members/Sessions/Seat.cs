namespace Uncross.Members;

/// <summary>One session's place on one node, which one connection has at a time.</summary>
internal sealed class Seat : IDisposable
{
    private static readonly TimeSpan CleanUpWithin = TimeSpan.FromSeconds(20);

    private readonly SemaphoreSlim _free = new(1);
    private volatile bool _isLeaving;

    public bool IsTaken => _free.CurrentCount == 0;

    /// <summary>Whether its holder is only cancelling the orders of a connection that has ended.</summary>
    public bool IsLeaving { get => _isLeaving; set => _isLeaving = value; }

    /// <summary>
    /// It waits beyond its patience for a holder that is leaving, so that a quick reconnect is not refused.
    /// </summary>
    public async Task<bool> TakeAsync(TimeSpan patience, CancellationToken cancel) =>
        await _free.WaitAsync(patience, cancel)
        || (patience > TimeSpan.Zero && await _free.WaitAsync(IsLeaving ? CleanUpWithin : TimeSpan.Zero, cancel));

    public void Leave()
    {
        IsLeaving = false;
        _free.Release();
    }

    public void Dispose() => _free.Dispose();
}
