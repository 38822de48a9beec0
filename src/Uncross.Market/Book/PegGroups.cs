namespace Uncross.Market;

/// <summary>Groups one side's pegs by kind, because all the pegs of a group follow one price.</summary>
internal sealed class PegGroups(Side side)
{
    private readonly Dictionary<PegKind, TrackingOrders> _groups = [];
    private PegKind _latestKind;
    private long _additionsBeforeLatest;

    public bool IsEmpty { get; private set; } = true;

    /// <summary>Counts the times that a peg has been put into a group.</summary>
    public long Additions { get; private set; }

    /// <summary>The group that was last added to, unless that has emptied since.</summary>
    public (PegKind Kind, TrackingOrders Group)? Latest =>
        _groups.TryGetValue(_latestKind, out var group) ? (_latestKind, group) : null;

    public bool HasOnlyLatestGrownSince(long additions) => additions >= _additionsBeforeLatest;

    /// <summary>Returns the dictionary's own enumerator, so that a loop over the groups allocates nothing.</summary>
    public Dictionary<PegKind, TrackingOrders>.Enumerator GetEnumerator() => _groups.GetEnumerator();

    [ChangesState]
    public void Include(Order order, bool included)
    {
        var kind = new PegKind(order.Terms.Peg!.Value, order.Terms.PegOffset ?? Price.Zero, order.IsShort);
        if (!_groups.TryGetValue(kind, out var group))
        {
            group = new TrackingOrders(side);
            _groups.Add(kind, group);
        }

        group.Include(order, included);
        if (group.IsEmpty)
        {
            _groups.Remove(kind);
        }

        if (included)
        {
            _additionsBeforeLatest = kind == _latestKind ? _additionsBeforeLatest : Additions;
            _latestKind = kind;
            Additions++;
        }

        IsEmpty = _groups.Count == 0;
    }
}

/// <summary>All that decides the price which a peg follows.</summary>
internal readonly record struct PegKind(Peg Peg, Price Offset, bool IsShort);
