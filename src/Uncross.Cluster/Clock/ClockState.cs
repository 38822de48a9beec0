namespace Uncross.Cluster;

/// <summary>What the clock's records add up to: the time, the listings, the latest outages and the file being played.</summary>
internal sealed class ClockState
{
    // A symbol applies an outage as soon as it is woken, so only the latest matter.
    private const int MaxOutages = 8;

    private readonly HashSet<string> _names = [];

    public ClockSetting? Setting { get; private set; }

    public PlayedFile? File { get; private set; }

    public List<ListedSymbol> Listed { get; } = [];

    public List<Outage> Outages { get; } = [];

    /// <summary>Reads it without an actor, for the checks that come before a node starts.</summary>
    public static ClockState Read(JournalReader journal)
    {
        var state = new ClockState();
        var snapshot = journal.LatestSnapshot(Streams.Clock, long.MaxValue);
        var records = journal.Records(Streams.Clock, (snapshot?.Number ?? 0) + 1, journal.Length(Streams.Clock));
        foreach (var record in snapshot is null ? records : records.Prepend(snapshot))
        {
            state.Apply(record.Entry.Clock);
        }

        return state;
    }

    public bool IsListed(string symbol) => _names.Contains(symbol);

    public void Apply(ClockChange change)
    {
        (Setting, File) = (change.Setting ?? Setting, change.File ?? File);
        Listed.AddRange(change.Listed.Where(listed => _names.Add(listed.Symbol)));
        Outages.AddRange(change.Outages);
        Outages.RemoveRange(0, Math.Max(0, Outages.Count - MaxOutages));
    }

    public ClockChange Whole() => new() { Setting = Setting, File = File, Listed = { Listed }, Outages = { Outages } };
}
