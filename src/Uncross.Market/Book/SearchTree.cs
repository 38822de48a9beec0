namespace Uncross.Market;

/// <summary>What a <see cref="SearchTree{T}"/> knows of an item, and of all the items in a branch together.</summary>
/// <param name="Qty">Its shares. A branch has their sum.</param>
/// <param name="Minimum">The smallest incoming order that can trade with it. A branch has the least.</param>
/// <param name="Hurdle">A second number that a search may set a limit to. A branch has the least.</param>
internal readonly record struct Measures(long Qty = 0, long Minimum = 0, long Hurdle = 0)
{
    public bool Passes(long size, long hurdle) => Minimum <= size && Hurdle <= hurdle;

    public Measures With(Measures? other) => other is { } more
        ? new(Qty + more.Qty, Math.Min(Minimum, more.Minimum), Math.Min(Hurdle, more.Hurdle))
        : this;
}

/// <summary>
/// Items sorted by a key of their own. Each branch sums up its items, so that a search passes over those which it does
/// not want without visiting them. It is a treap, whose priorities come from a counter and so are the same on each run.
/// </summary>
internal sealed class SearchTree<T>
    where T : class
{
    public const long Start = long.MinValue;

    private const long Any = long.MaxValue;

    private Node? _root;
    private ulong _added;

    public bool IsEmpty => _root is null;

    /// <summary>The measures of all the items together. Null if there are none.</summary>
    public Measures? Total => _root?.OfBranch;

    public IEnumerable<T> Ascending
    {
        get
        {
            for (var node = First(_root, Start, Any, Any); node is not null; node = First(_root, node.Key, Any, Any))
            {
                yield return node.Item;
            }
        }
    }

    /// <summary>The first item past the key whose minimum and hurdle are no higher than those given.</summary>
    public T? FirstAfter(long key, long size = Any, long hurdle = Any) => First(_root, key, size, hurdle)?.Item;

    /// <summary>The shares of the items up to and including the key.</summary>
    public long QtyThrough(long key)
    {
        var qty = 0L;
        var node = _root;
        while (node is not null)
        {
            var isIncluded = node.Key <= key;
            qty += isIncluded ? node.Own.Qty + (node.Lower?.OfBranch.Qty ?? 0) : 0;
            node = isIncluded ? node.Higher : node.Lower;
        }

        return qty;
    }

    /// <summary>Adds the item, or gives the one with that key new measures.</summary>
    [ChangesState]
    public void Set(long key, T item, Measures measures = default) => _root = Set(_root, key, item, measures);

    [ChangesState]
    public void Remove(long key) => _root = Remove(_root, key);

    /// <summary>Adds the item or takes it out.</summary>
    [ChangesState]
    public void Include(long key, T item, Measures measures, bool included) =>
        _root = included ? Set(_root, key, item, measures) : Remove(_root, key);

    private static Node? First(Node? node, long after, long size, long hurdle)
    {
        if (node is null || !node.OfBranch.Passes(size, hurdle))
        {
            return null;
        }

        if (node.Key <= after)
        {
            return First(node.Higher, after, size, hurdle);
        }

        return First(node.Lower, after, size, hurdle)
            ?? (node.Own.Passes(size, hurdle) ? node : First(node.Higher, after, size, hurdle));
    }

    [ChangesState]
    private static Node? Remove(Node? node, long key)
    {
        if (node is null || key == node.Key)
        {
            return Join(node?.Lower, node?.Higher);
        }

        return key < node.Key
            ? node.Over(Remove(node.Lower, key), node.Higher)
            : node.Over(node.Lower, Remove(node.Higher, key));
    }

    [ChangesState]
    private static Node? Join(Node? lower, Node? higher)
    {
        if (lower is null || higher is null)
        {
            return lower ?? higher;
        }

        return lower.Priority > higher.Priority
            ? lower.Over(lower.Lower, Join(lower.Higher, higher))
            : higher.Over(Join(lower, higher.Lower), higher.Higher);
    }

    [ChangesState]
    private Node Set(Node? node, long key, T item, Measures measures)
    {
        if (node is null || key == node.Key)
        {
            node ??= new Node(key, item, NextPriority());
            node.Own = measures;
            return node.Over(node.Lower, node.Higher);
        }

        // A new node rises past those of lower priority, which keeps the tree shallow.
        if (key < node.Key)
        {
            var lower = Set(node.Lower, key, item, measures);
            return lower.Priority > node.Priority
                ? lower.Over(lower.Lower, node.Over(lower.Higher, node.Higher))
                : node.Over(lower, node.Higher);
        }

        var higher = Set(node.Higher, key, item, measures);
        return higher.Priority > node.Priority
            ? higher.Over(node.Over(node.Lower, higher.Lower), higher.Higher)
            : node.Over(node.Lower, higher);
    }

    // Two multiplications by large odd numbers scatter the counter's bits.
    [ChangesState]
    private ulong NextPriority()
    {
        _added++;
        var bits = unchecked(_added * 0x9E3779B97F4A7C15);
        return unchecked((bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93);
    }

    private sealed class Node(long key, T item, ulong priority)
    {
        public long Key => key;

        public T Item => item;

        public ulong Priority => priority;

        public Measures Own { get; set; }

        public Measures OfBranch { get; private set; }

        public Node? Lower { get; private set; }

        public Node? Higher { get; private set; }

        /// <summary>Puts this node over those two branches, and gives it back.</summary>
        [ChangesState]
        public Node Over(Node? lower, Node? higher)
        {
            Lower = lower;
            Higher = higher;
            OfBranch = Own.With(lower?.OfBranch).With(higher?.OfBranch);
            return this;
        }
    }
}
