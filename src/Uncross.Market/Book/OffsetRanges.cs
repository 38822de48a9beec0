namespace Uncross.Market;

/// <summary>The ranks from <paramref name="Lowest"/> to <paramref name="Highest"/>, both included.</summary>
internal readonly record struct RankRange(long Lowest, long Highest)
{
    public static RankRange All => new(long.MinValue, long.MaxValue);

    public static RankRange None => new(long.MaxValue, long.MinValue);
}

/// <summary>
/// Holds a range for each peg offset, and finds the ranges that leave out a rank without touching the rest.
/// </summary>
internal sealed class OffsetRanges
{
    private readonly Dictionary<Price, RankRange> _ranges = [];
    private readonly SortedSet<(long Rank, Price Offset)> _byLowest = [];
    private readonly SortedSet<(long Rank, Price Offset)> _byHighest = [];

    [ChangesState]
    public void Set(Price offset, RankRange range)
    {
        if (_ranges.TryGetValue(offset, out var old) && old == range)
        {
            return;
        }

        Remove(offset);
        _ranges.Add(offset, range);
        _byLowest.Add((range.Lowest, offset));
        _byHighest.Add((range.Highest, offset));
    }

    [ChangesState]
    public void Remove(Price offset)
    {
        if (_ranges.Remove(offset, out var range))
        {
            _byLowest.Remove((range.Lowest, offset));
            _byHighest.Remove((range.Highest, offset));
        }
    }

    public void CollectOutside(long rank, SortedSet<Price> found)
    {
        if (_ranges.Count > 0 && (_byLowest.Max.Rank > rank || _byHighest.Min.Rank < rank))
        {
            found.UnionWith(Outside(rank));
        }
    }

    private IEnumerable<Price> Outside(long rank)
    {
        var above = _byLowest.Reverse().TakeWhile(end => end.Rank > rank);
        var below = _byHighest.TakeWhile(end => end.Rank < rank);
        return above.Concat(below).Select(end => end.Offset);
    }
}
