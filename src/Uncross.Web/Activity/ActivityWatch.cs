using System.Diagnostics;

namespace Uncross.Web;

/// <summary>Remembers what one activity stream has sent, and finds what has changed since.</summary>
internal sealed class ActivityWatch(Venue venue, VenueActivity activity, ActivityQuestion asked, MemberFills? fills)
{
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(2);

    private readonly Dictionary<Symbol, long> _versions = [];
    private readonly Stopwatch _sinceHeartbeat = new();
    private Symbol[] _page = [];
    private int _listed = -1;
    private ClockView? _clock;
    private TapePrint[]? _trades;
    private Headline[]? _auctions;
    private Headline[]? _otherHeadlines;

    /// <returns>Null if there is nothing to send.</returns>
    public async Task<ActivityMessage?> NextAsync(CancellationToken cancel)
    {
        // A heartbeat asks the clock itself, so a node that is cut off ends its streams and does not just go quiet.
        var isHeartbeat = !_sinceHeartbeat.IsRunning || _sinceHeartbeat.Elapsed >= HeartbeatEvery;
        if (isHeartbeat)
        {
            _sinceHeartbeat.Restart();
        }

        var clock = ClockView.Of(isHeartbeat ? await venue.FreshClockAsync(cancel) : venue.Clock);
        var message = new ActivityMessage(clock)
        {
            Page = PageIfChanged(),
            Symbols = await ChangedSymbolsAsync(cancel),
            Trades = activity.Ask(TradesIfChanged),
            Headlines = activity.Ask(HeadlinesIfChanged),
            Fills = fills?.ReadIfChanged(clock.Date, cancel),
        };
        var hasNews = message != new ActivityMessage(clock) || ToTheSecond(clock) != _clock;
        _clock = ToTheSecond(clock);
        return hasNews || isHeartbeat ? message : null;
    }

    private static ClockView ToTheSecond(ClockView clock)
    {
        var fraction = clock.Time.Nanoseconds % TimeOfDay.NanosecondsPerSecond;
        return clock with { Time = new TimeOfDay(clock.Time.Nanoseconds - fraction) };
    }

    private SymbolPage? PageIfChanged()
    {
        if (venue.Listings.Count == _listed)
        {
            return null;
        }

        _listed = venue.Listings.Count;
        var matching = asked.Matching(venue.Listings);
        _page = [.. matching.Skip(asked.Offset).Take(asked.Limit)];
        foreach (var gone in _versions.Keys.Except(_page).ToList())
        {
            _versions.Remove(gone);
        }

        return new SymbolPage(matching.Count, _page);
    }

    private async Task<WatchedSymbol[]?> ChangedSymbolsAsync(CancellationToken cancel)
    {
        var statuses = new List<Task<WatchedSymbol>>();
        foreach (var symbol in _page)
        {
            // The version is taken before the status, so that a change between the two is sent again and not missed.
            var version = activity.VersionOf(symbol);
            if (!_versions.TryGetValue(symbol, out var sent) || sent != version)
            {
                _versions[symbol] = version;
                statuses.Add(StatusAsync(symbol, cancel));
            }
        }

        return statuses.Count > 0 ? await Task.WhenAll(statuses) : null;
    }

    private async Task<WatchedSymbol> StatusAsync(Symbol symbol, CancellationToken cancel) =>
        new(await venue.StatusAsync(symbol, cancel), activity.Ask(digest => digest.TrendOf(symbol)));

    private IEnumerable<TapePrint>? TradesIfChanged(DayDigest digest)
    {
        if (asked.Trades == 0 || digest.Trades == _trades)
        {
            return null;
        }

        _trades = digest.Trades;
        return _trades.Take(asked.Trades);
    }

    private IEnumerable<Headline>? HeadlinesIfChanged(DayDigest digest)
    {
        if (digest.Auctions == _auctions && digest.OtherHeadlines == _otherHeadlines)
        {
            return null;
        }

        _auctions = digest.Auctions;
        _otherHeadlines = digest.OtherHeadlines;
        return _auctions.Concat(_otherHeadlines)
            .OrderByDescending(headline => headline.Time)
            .ThenBy(headline => headline.Symbol)
            .ThenByDescending(headline => headline.Seq);
    }
}
