namespace Uncross.Members;

/// <summary>Wakes a session's thread when it has work.</summary>
public sealed class Doorbell
{
    private readonly object _lock = new();
    private bool _hasRung;

    /// <summary>Any thread may call it.</summary>
    public void Ring()
    {
        lock (_lock)
        {
            _hasRung = true;
            Monitor.Pulse(_lock);
        }
    }

    /// <summary>
    /// Returns at once if it has rung since the last wait. It does not spin, which would take a core from the very work
    /// that it waits for.
    /// </summary>
    public void Wait(TimeSpan patience)
    {
        lock (_lock)
        {
            if (!_hasRung)
            {
                Monitor.Wait(_lock, patience);
            }

            _hasRung = false;
        }
    }
}
