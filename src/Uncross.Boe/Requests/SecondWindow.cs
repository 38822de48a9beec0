namespace Uncross.Boe;

/// <summary>Cboe's kind of rate limit: so many in a second that starts with the first of them.</summary>
internal sealed class SecondWindow(int limit)
{
    private const int Milliseconds = 1000;

    private long _endsAt;
    private int _taken;

    public bool TryTake()
    {
        var now = Environment.TickCount64;
        if (now >= _endsAt)
        {
            _endsAt = now + Milliseconds;
            _taken = 0;
        }

        _taken++;
        return _taken <= limit;
    }
}
