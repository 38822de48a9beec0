using System.Diagnostics.CodeAnalysis;

namespace Uncross.Journal;

/// <summary>
/// Wakes one thread when it has work. It holds no lock while it does so, or the woken thread would at once wait again.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Other threads may ring for as long as they can reach it.")]
public sealed class Doorbell
{
    private readonly AutoResetEvent _wake = new(initialState: false);
    private State _state;

    private enum State
    {
        Working,
        Rung,
        Asleep,
    }

    /// <summary>Any thread may call it.</summary>
    public void Ring()
    {
        if (Change(State.Rung) == State.Asleep)
        {
            _wake.Set();
        }
    }

    /// <summary>
    /// Returns at once if it has rung since the last wait. It does not spin, which would take a core from the very work
    /// that it waits for.
    /// </summary>
    /// <returns>False if it has not rung. That is usually because the time is up.</returns>
    public bool Wait(TimeSpan patience)
    {
        if (Interlocked.CompareExchange(ref _state, State.Asleep, State.Working) == State.Working)
        {
            _wake.WaitOne(patience);
        }

        return Change(State.Working) == State.Rung;
    }

    private State Change(State to) => Interlocked.Exchange(ref _state, to);
}
