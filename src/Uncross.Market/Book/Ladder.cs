using System.Numerics;

namespace Uncross.Market;

/// <summary>
/// Holds one side's price levels, linked from best to worst. A level is found through short sorted pages. One array
/// would be as quick near the best price, but in a book of a million prices it would move megabytes for each new level.
/// </summary>
internal sealed class Ladder(Side side)
{
    private const int SpareLevels = 256;

    // Pages ascend by rank, so the best prices, which change most, are at the end where inserting is cheap. A page is
    // empty only if it is the only one.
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

    [ChangesState]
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
        var better = page.LevelBetterThan(at);
        Join(level, better is null ? Best : better.Worse);
        Join(better, level);
        page.Insert(at, rank, level);
        if (page.IsFull)
        {
            _pages.Insert(pageAt + 1, page.SplitOffUpperHalf());
        }

        return level;
    }

    [ChangesState]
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

    [ChangesState]
    private void Join(Level? better, Level? worse)
    {
        if (worse is not null)
        {
            worse.Better = better;
        }

        if (better is null)
        {
            Best = worse;
        }
        else
        {
            better.Worse = worse;
        }
    }

    /// <summary>Returns the last page that starts at or under the rank, or else the first page.</summary>
    private int PageOf(long rank)
    {
        var low = 0;
        var high = _pages.Count - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (_pages[middle].LowestRank <= rank)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }

    private sealed class Page
    {
        private const int Capacity = 64;

        // The places past the count hold the highest number, so that a search may read them.
        private readonly long[] _ranks = [.. Enumerable.Repeat(long.MaxValue, Capacity)];
        private readonly Level[] _levels = new Level[Capacity];

        // For each rank, this gives the index of its level. Inserting shifts these bytes and not the references,
        // because the garbage collector must be told of each reference that moves.
        private readonly byte[] _slots = new byte[Capacity];
        private ulong _usedSlots;

        public int Count { get; private set; }

        public bool IsFull => Count == Capacity;

        public long LowestRank => _ranks[0];

        public Level this[int at] => _levels[_slots[at]];

        /// <summary>
        /// Returns the rank's place or, if it is absent, the bitwise complement of the place where it belongs.
        /// </summary>
        public int Search(long rank)
        {
            // Counting the lower ranks has no branch to mispredict, and beats a binary search at this size.
            var lower = Vector<long>.Zero;
            for (var from = 0; from < Count; from += Vector<long>.Count)
            {
                lower -= Vector.LessThan(new Vector<long>(_ranks, from), new Vector<long>(rank));
            }

            var at = (int)Vector.Sum(lower);
            return at < Count && _ranks[at] == rank ? at : ~at;
        }

        /// <summary>Returns the level that would be the next better one for a new level at this place.</summary>
        public Level? LevelBetterThan(int at)
        {
            if (at < Count)
            {
                return this[at];
            }

            return at > 0 ? this[at - 1].Better : null;
        }

        [ChangesState]
        public void Insert(int at, long rank, Level level)
        {
            Shift(at, at + 1);
            var slot = BitOperations.TrailingZeroCount(~_usedSlots);
            _ranks[at] = rank;
            _slots[at] = (byte)slot;
            _levels[slot] = level;
            _usedSlots |= 1UL << slot;
        }

        [ChangesState]
        public void RemoveAt(int at)
        {
            _usedSlots &= ~(1UL << _slots[at]);
            Shift(at + 1, at);
            _ranks[Count] = long.MaxValue;
        }

        [ChangesState]
        public Page SplitOffUpperHalf()
        {
            var upper = new Page();
            while (upper.Count < Count)
            {
                upper.Insert(0, _ranks[Count - 1], this[Count - 1]);
                RemoveAt(Count - 1);
            }

            return upper;
        }

        [ChangesState]
        private void Shift(int from, int to)
        {
            _ranks.AsSpan(from..Count).CopyTo(_ranks.AsSpan(to));
            _slots.AsSpan(from..Count).CopyTo(_slots.AsSpan(to));
            Count += to - from;
        }
    }
}
