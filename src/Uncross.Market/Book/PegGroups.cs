namespace Uncross.Market;

/// <summary>Sorts one side's pegs by kind, because all the pegs of a kind follow the same prices.</summary>
internal sealed class PegGroups(Side side)
{
    private readonly Dictionary<PegKind, PegOffsets> _kinds = [];

    public bool IsEmpty { get; private set; } = true;

    /// <summary>Returns the dictionary's own enumerator, so that a loop over the kinds allocates nothing.</summary>
    public Dictionary<PegKind, PegOffsets>.Enumerator GetEnumerator() => _kinds.GetEnumerator();

    [ChangesState]
    public void Include(Order order, bool included)
    {
        var kind = new PegKind(order.Terms.Peg!.Value, order.IsShort);
        if (!_kinds.TryGetValue(kind, out var offsets))
        {
            offsets = new PegOffsets(side);
            _kinds.Add(kind, offsets);
        }

        offsets.Include(order, included);
        if (offsets.IsEmpty)
        {
            _kinds.Remove(kind);
        }

        IsEmpty = _kinds.Count == 0;
    }
}

/// <summary>All that decides which prices a peg follows.</summary>
internal readonly record struct PegKind(Peg Peg, bool IsShort);
