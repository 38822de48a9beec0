namespace Uncross.Fix;

/// <summary>Repeats an action on a thread of its own, which a busy thread pool cannot hold up.</summary>
internal sealed class Pulse : IDisposable
{
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _thread;

    public Pulse(TimeSpan every, Action beat)
    {
        _thread = new Thread(() =>
        {
            while (!_ended.Wait(every))
            {
                beat();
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
