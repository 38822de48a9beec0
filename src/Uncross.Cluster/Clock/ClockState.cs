namespace Uncross.Cluster;

/// <summary>
/// What the clock's records add up to: the time, the listings, the latest outages, the lock-outs of every symbol and
/// the file and the crowd being played.
/// </summary>
public sealed class ClockState
{
    // A symbol applies an outage as soon as it is woken, so only the latest matter.
    private const int MaxOutages = 8;
    private const int ListingsPerPage = 2000;

    private readonly HashSet<string> _names = [];
    private long _settingVersion;

    public ClockSetting? Setting { get; private set; }

    /// <summary>Counts the clock's owners on PostgreSQL.</summary>
    public int Term => ClockVersion.TermOf(Version);

    /// <summary>The <see cref="ClockVersion"/> of the last record.</summary>
    public long Version { get; private set; }

    public PlayedFile? File { get; private set; }

    public ServedFile? ServedFile { get; private set; }

    public CrowdSetting? Crowd { get; private set; }

    /// <summary>The series that expired before this day, counted from 0001-01-01, need not run again.</summary>
    public int RetiredBefore { get; private set; }

    public List<ListedSymbol> Listed { get; } = [];

    public List<Outage> Outages { get; } = [];

    internal KillSwitchUses KillSwitchUses { get; } = new();

    /// <summary>Reads it without an actor, for the checks that come before a node starts.</summary>
    public static ClockState Read(JournalReader journal)
    {
        var state = new ClockState();
        var snapshot = journal.LatestSnapshot(Streams.Clock, long.MaxValue);
        var records = journal.Records(Streams.Clock, (snapshot?.Number ?? 0) + 1, journal.Length(Streams.Clock));
        foreach (var record in snapshot is null ? records : records.Prepend(snapshot))
        {
            state.Apply(record);
        }

        state.GoOnFrom(journal.Heartbeat());
        return state;
    }

    public bool IsListed(string symbol) => _names.Contains(symbol);

    public void Apply(JournalRecord record)
    {
        var change = record.Entry.Clock;
        Version = ClockVersion.Of(Math.Max(Term, change.Term), record.Number);
        if (change.Setting is not null)
        {
            Setting = change.Setting;
            _settingVersion = Version;
        }

        File = change.File ?? File;
        ServedFile = change.ServedFile ?? ServedFile;
        Crowd = change.Crowd ?? Crowd;
        RetiredBefore = Math.Max(RetiredBefore, change.RetiredBefore);
        Listed.AddRange(change.Listed.Where(listed => _names.Add(listed.Symbol)));
        Outages.AddRange(change.Outages);
        Outages.RemoveRange(0, Math.Max(0, Outages.Count - MaxOutages));
        foreach (var use in change.KillSwitchUses)
        {
            KillSwitchUses.Add(use);
        }
    }

    /// <summary>Takes the time from the heartbeat, unless a record has set the clock since.</summary>
    public void GoOnFrom(Heartbeat? heartbeat)
    {
        if (heartbeat is not null && Setting is not null && heartbeat.Version >= _settingVersion)
        {
            Setting = heartbeat.Setting;
        }
    }

    public ClockChange Whole() => new()
    {
        Setting = Setting,
        File = File,
        ServedFile = ServedFile,
        Crowd = Crowd,
        RetiredBefore = RetiredBefore,
        Term = Term,
        Listed = { Listed },
        Outages = { Outages },
        KillSwitchUses = { KillSwitchUses.Whole() },
    };

    /// <summary>Whether the change has anything new besides the time.</summary>
    internal bool IsAddedToBy(ClockChange change) =>
        change.Outages.Count > 0
        || change.Listed.Count > 0
        || change.KillSwitchUses.Count > 0
        || change.ServedFile is not null
        || change.Crowd is not null
        || change.RetiredBefore > RetiredBefore
        || (change.File is not null && !change.File.Equals(File));

    /// <summary>
    /// The day to store, or 0 for none. A sender that knew fewer listings may have missed a series that still has
    /// orders.
    /// </summary>
    internal int Accepted(Retirement? retirement) => retirement?.Listed == Listed.Count ? retirement.Before : 0;

    internal ListingsPage ListingsAfter(int known) => new()
    {
        Term = Term,
        Known = known,
        Total = Listed.Count,
        Page = { Listed.Skip(known).Take(ListingsPerPage) },
    };
}
