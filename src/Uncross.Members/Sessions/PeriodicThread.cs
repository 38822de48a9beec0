namespace Uncross.Members;

/// <summary>Repeats an action on a thread of its own, which a busy thread pool cannot hold up.</summary>
public sealed class PeriodicThread : IDisposable
{
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _thread;

    public PeriodicThread(TimeSpan every, Action action)
    {
        _thread = new Thread(() =>
        {
            while (!_ended.Wait(every))
            {
                action();
            }
        });
        _thread.IsBackground = true;
        _thread.Start();
    }

    public void Dispose()
    {
        _ended.Set();
        _thread.Join();
        _ended.Dispose();
    }
}
