using Akka.Actor;

namespace Uncross.Cluster;

/// <summary>Lets the actor of a retired option series stop, once nobody is asking about it.</summary>
internal sealed class ExpiredSeries(Symbol symbol, NodeServices node, IWithTimers owner)
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(2);

    private bool _isWatching;
    private bool _wasAsked;

    public void NoteRequest() => _wasAsked = true;

    /// <summary>Starts to check, if the market is a series that has begun a day after its expiry.</summary>
    public void Watch(SymbolMarket market)
    {
        if (!_isWatching && market.Listing?.Expiry < market.Now.Date && node.Clock.Read() is { IsFile: false })
        {
            _isWatching = true;
            owner.Timers.StartPeriodicTimer(nameof(CheckIdle), new CheckIdle(), CheckEvery);
        }
    }

    /// <summary>Whether it is retired, and has had no request since the last check.</summary>
    public bool MayStop()
    {
        var wasAsked = _wasAsked;
        _wasAsked = false;
        return !wasAsked && node.Live.IsRetired(symbol);
    }

    internal sealed record CheckIdle;
}
