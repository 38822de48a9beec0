namespace Uncross.Market;

/// <summary>
/// Answers the questions about one side that could otherwise pass any number of levels and find nothing. It walks the
/// first few. Only once that has not been enough does it keep a tree of them all, so an ordinary book pays nothing.
/// </summary>
internal sealed class LevelSearch(Side side, Ladder levels)
{
    private const int LongestWalk = 32;
    private const long AnySize = long.MaxValue;
    private const long Shown = 0;
    private const long Hidden = 1;

    private SearchTree<Level>? _tree;

    private SearchTree<Level> Tree
    {
        get
        {
#pragma warning disable UNCROSS001 // The tree is only a cache, so it need not be journaled.
            if (_tree is null)
            {
                _tree = new SearchTree<Level>();
                foreach (var level in levels.BestFirst)
                {
                    Update(level);
                }
            }
#pragma warning restore UNCROSS001

            return _tree;
        }
    }

    /// <summary>The first level, from this one on, that has a displayed order.</summary>
    public Level? ShownFrom(Level? level) =>
        level is null || level.OldestDisplayed is not null ? level : FirstFrom(level, AnySize, Shown);

    /// <summary>The first level, from this one on, that has an order whose minimum that size meets.</summary>
    public Level? TradableFrom(Level? level, int size) =>
        level is null || level.OldestDisplayed is not null ? level : FirstFrom(level, size, Hidden);

    /// <summary>Whether the orders that work at that price or more aggressively have that many shares.</summary>
    public bool HasQty(long qty, Price price)
    {
        var found = 0L;
        var level = levels.Best;
        for (var walked = 0; found < qty && level is not null && side.Reaches(level.Price, price); walked++)
        {
            if (walked == LongestWalk)
            {
                return Tree.QtyThrough(side.SortKey(price)) >= qty;
            }

            found += level.OpenQty;
            level = level.Worse;
        }

        return found >= qty;
    }

    /// <summary>Call this after each change to a level.</summary>
    [ChangesState]
    public void Update(Level level)
    {
        if (_tree is not null)
        {
            _tree.Include(side.SortKey(level.Price), level, MeasuresOf(level), included: !level.IsEmpty);
        }
    }

    [ChangesState]
    public void DropTree() => _tree = null;

    private static Measures MeasuresOf(Level level) =>
        new(level.OpenQty, level.LeastMinimum, level.OldestDisplayed is null ? Hidden : Shown);

    private Level? FirstFrom(Level? level, long size, long hurdle)
    {
        for (var walked = 0; level is not null && !MeasuresOf(level).Passes(size, hurdle); walked++)
        {
            if (walked == LongestWalk)
            {
                return Tree.FirstAfter(side.SortKey(level.Price), size, hurdle);
            }

            level = level.Worse;
        }

        return level;
    }
}
