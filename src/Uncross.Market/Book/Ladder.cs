namespace Uncross.Market;

/// <summary>
/// One side's price levels, linked from best to worst. They are found through short sorted pages: one array would be
/// as quick near the best price, but a book of a million prices would move megabytes for each new one.
/// </summary>
internal sealed class Ladder(Side side)
{
    private const int SpareLevels = 256;

    // Ascending by rank, so the best prices, where most changes fall, are at the cheap end. Only a lone page is ever empty.
    private readonly List<Page> _pages = [new Page()];
    private readonly Stack<Level> _spare = [];

    public Level? Best { get; private set; }

    public IEnumerable<Level> BestFirst
    {
        get
        {
            for (var level = Best; level is not null; level = level.Worse)
            {
                yield return level;
            }
        }
    }

    public Level? Find(Price price)
    {
        var rank = side.Rank(price);
        var page = _pages[PageOf(rank)];
        var at = page.Search(rank);
        return at >= 0 ? page[at] : null;
    }

    public Level FindOrAdd(Price price)
    {
        var rank = side.Rank(price);
        var pageAt = PageOf(rank);
        var page = _pages[pageAt];
        var at = page.Search(rank);
        if (at >= 0)
        {
            return page[at];
        }

        at = ~at;
        var level = _spare.TryPop(out var spare) ? spare : new Level();
        level.Price = price;
        var better = at < page.Count ? page[at] : at > 0 ? page[at - 1].Better : null;
        Join(level, better is null ? Best : better.Worse);
        Join(better, level);
        page.Insert(at, rank, level);
        if (page.IsFull)
        {
            _pages.Insert(pageAt + 1, page.SplitOffUpperHalf());
        }

        return level;
    }

    public void Remove(Level level)
    {
        var rank = side.Rank(level.Price);
        var pageAt = PageOf(rank);
        var page = _pages[pageAt];
        page.RemoveAt(page.Search(rank));
        if (page.Count == 0 && _pages.Count > 1)
        {
            _pages.RemoveAt(pageAt);
        }

        Join(level.Better, level.Worse);
        if (_spare.Count < SpareLevels)
        {
            _spare.Push(level);
        }
    }

    private void Join(Level? better, Level? worse)
    {
        worse?.Better = better;
        if (better is null)
        {
            Best = worse;
        }
        else
        {
            better.Worse = worse;
        }
    }

    /// <summary>The last page that starts at or under the rank, or else the first.</summary>
    private int PageOf(long rank)
    {
        var (low, high) = (0, _pages.Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = _pages[middle].LowestRank <= rank ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private sealed class Page
    {
        private const int Capacity = 64;

        private readonly long[] _ranks = new long[Capacity];
        private readonly Level[] _levels = new Level[Capacity];

        public int Count { get; private set; }

        public bool IsFull => Count == Capacity;

        public long LowestRank => _ranks[0];

        public Level this[int at] => _levels[at];

        public int Search(long rank) => _ranks.AsSpan(0, Count).BinarySearch(rank);

        public void Insert(int at, long rank, Level level)
        {
            Shift(at, at + 1);
            (_ranks[at], _levels[at]) = (rank, level);
        }

        public void RemoveAt(int at) => Shift(at + 1, at);

        public Page SplitOffUpperHalf()
        {
            Count /= 2;
            var upper = new Page { Count = Capacity - Count };
            _ranks.AsSpan(Count).CopyTo(upper._ranks);
            _levels.AsSpan(Count).CopyTo(upper._levels);
            return upper;
        }

        private void Shift(int from, int to)
        {
            Array.Copy(_ranks, from, _ranks, to, Count - from);
            Array.Copy(_levels, from, _levels, to, Count - from);
            Count += to - from;
        }
    }
}
