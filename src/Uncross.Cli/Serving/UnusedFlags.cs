using Uncross.Cluster;

namespace Uncross.Cli;

/// <summary>Finds the flags of <c>serve</c> that the journal, the cluster or a played file has overridden.</summary>
/// <param name="stored">The clock's state from before this node started.</param>
internal sealed class UnusedFlags(ServeSettings settings, ClockState stored)
{
    private readonly ClockPlan _given = settings.GivenClock;

    /// <summary>A sentence for each. The venue must be ready.</summary>
    public async Task<List<string>> FindAsync(Venue venue, CancellationToken cancel)
    {
        var clock = await venue.FreshClockAsync(cancel);
        var found = new[] { Clock(clock), Speed(clock), Rules(venue, clock), Listings(venue.Listings), Crowd() };
        var listed = venue.Listings.All.Concat(settings.Market.Recording?.Listings.Select(one => one.Symbol) ?? []);
        return [.. found.OfType<string>(), .. settings.Market.Input.UnusedCrowdSettings(listed)];
    }

    private string? Clock(ClockReading clock)
    {
        if (_given.Source is { } source && source != clock.Source)
        {
            return $"--clock was not used: the cluster's clock is {(clock.IsLive ? "live" : "simulated")}";
        }

        if (_given.Start is not { } start)
        {
            return null;
        }

        if (stored.Setting is { } setting && (start < setting.Now || start > clock.Now))
        {
            return $"--clock {start} was not used: the journal's clock goes on from {(Moment)setting.Now}";
        }

        return settings.Market.Recording?.Begins is { } begins && start < begins
            ? $"--clock {start} was not used: the clock starts at the file's first command, at {begins}"
            : null;
    }

    private string? Speed(ClockReading clock) => stored.Setting is not null && _given.Speed is { } speed
        && speed != clock.Speed
        ? FormattableString.Invariant($"--speed {speed} was not used: the cluster's clock runs at {clock.Speed}")
        : null;

    private string? Rules(Venue venue, ClockReading clock)
    {
        var given = settings.Node.Rules.Settings;
        if (given == RuleSettings.Default || stored.Setting?.Now.Day != clock.Now.Date.DayNumber
            || settings.Market.Recording is not null || stored.Listed is not [var first, ..])
        {
            return null;
        }

        var journal = venue.JournalOf(new Symbol(first.Symbol));
        var market = journal.MarketAfter(journal.Length);
        return market.Now.Date == clock.Now.Date && market.Settings != given
            ? "--rules is not used for today in the symbols that have already begun the day under other rules"
            : null;
    }

    private string? Listings(ListedSymbols listed)
    {
        var others = settings.Symbols.Listings
            .Where(given => !IsAsGiven(given.Symbol, given.Listing))
            .Select(given => given.Symbol.Name)
            .ToList();
        return others.Count > 0
            ? $"--symbols was not used for {Words.ShortList(others)}: "
                + $"the journal or the played file lists them on other terms"
            : null;

        // The rules may fill in a round lot.
        bool IsAsGiven(Symbol symbol, Listing given) =>
            (listed.Find(symbol) ?? settings.Market.Recording?.ListingOf(symbol)) is { } actual
            && actual == given with { RoundLot = given.RoundLot ?? actual.RoundLot };
    }

    private string? Crowd() => stored.Crowd is { } crowd && settings.Market.Crowd is null
        ? $"The journal's crowd does not trade, because this node was not given --crowd {crowd.Seed}"
        : null;
}
