using Microsoft.Extensions.Logging;

namespace Uncross.Members;

/// <summary>What every protocol on one node shares about the venue's members.</summary>
public sealed class MemberServices : IDisposable
{
    private readonly DayLimitWatch _dayLimits;

    public MemberServices(Node node, JournalDatabase database, RosterFile roster, ILogger log)
    {
        Venue = node.Venue;
        Symbols = node.AllSymbols;
        Database = database;
        Roster = roster;
        Views = new MemberViews(node.Venue);
        Sessions = new SessionKeeper(node, database, roster, log);
        _dayLimits = new DayLimitWatch(this, log);
    }

    public Venue Venue { get; }

    public AllSymbolsFeed Symbols { get; }

    public JournalDatabase Database { get; }

    public RosterFile Roster { get; }

    /// <summary>Every node of a cluster must have the same.</summary>
    public MatchingUnits Units { get; init; } = MatchingUnits.One;

    public MemberViews Views { get; }

    public SessionKeeper Sessions { get; }

    /// <summary>Locks out the members that pass their limits for the day, until it is stopped.</summary>
    public Task WatchDayLimitsAsync(CancellationToken stopping) => _dayLimits.RunAsync(stopping);

    public void Dispose() => Views.Dispose();
}
