namespace Uncross.Cluster;

/// <summary>
/// The listed symbols that must keep running. The others are retired: option series that have expired, and that the
/// clock has seen cancel their orders. A retired series stays listed, and runs only while somebody asks about it.
/// </summary>
/// <param name="servesFile">A served file may have lines for any series, so none is retired under it.</param>
internal sealed class LiveSymbols(ListedSymbols listings, NodeClock clock, bool servesFile)
{
    private volatile Selection? _last;

    public IReadOnlyList<Symbol> All => Current.Live;

    public int RetiredCount => Current.RetiredCount;

    public IReadOnlyList<Symbol> OneOfEachShard => Current.OneOfEachShard;

    private DateOnly RetiredBefore => servesFile ? default : clock.RetiredBefore;

    private Selection Current
    {
        get
        {
            var listed = listings.All;
            var retiredBefore = RetiredBefore;
            var last = _last;
            if (last is null || !ReferenceEquals(last.Listed, listed) || last.RetiredBefore != retiredBefore)
            {
                last = Select(listed, retiredBefore);
                _last = last;
            }

            return last;
        }
    }

    public bool IsRetired(Symbol symbol) => ExpiryOf(symbol) < RetiredBefore;

    public bool Contains(Symbol symbol) => listings.Contains(symbol) && !IsRetired(symbol);

    public bool HasAnyToRetire(DateOnly today) => !servesFile && Current.FirstExpiry < today;

    /// <summary>The series that must start that day, and what to tell the clock once they have.</summary>
    public (List<Symbol> Series, Retirement Done) ToRetire(DateOnly today)
    {
        var current = Current;
        var done = new Retirement { Before = today.DayNumber, Listed = current.Listed.Count };
        return (current.Live.FindAll(symbol => ExpiryOf(symbol) < today), done);
    }

    private DateOnly? ExpiryOf(Symbol symbol) => listings.Find(symbol)?.Expiry;

    private Selection Select(IReadOnlyList<Symbol> listed, DateOnly retiredBefore)
    {
        List<Symbol> live = [.. listed.Where(symbol => !(ExpiryOf(symbol) < retiredBefore))];
        List<Symbol> oneOfEachShard = [.. live.DistinctBy(SymbolShards.Instance.ShardOf).Take(SymbolShards.Count)];
        return new Selection(listed, retiredBefore, live, oneOfEachShard, live.Min(ExpiryOf));
    }

    private sealed record Selection(
        IReadOnlyList<Symbol> Listed,
        DateOnly RetiredBefore,
        List<Symbol> Live,
        List<Symbol> OneOfEachShard,
        DateOnly? FirstExpiry)
    {
        public int RetiredCount => Listed.Count - Live.Count;
    }
}
