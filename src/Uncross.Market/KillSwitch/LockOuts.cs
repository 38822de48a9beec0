namespace Uncross.Market;

/// <summary>Today's lock-outs in one symbol: at most one for each side of each member.</summary>
internal sealed class LockOuts
{
    private readonly Dictionary<(string Member, Side Side), LockOutImposed> _imposed = [];

    public bool IsEmpty => _imposed.Count == 0;

    /// <summary>The order is fixed, because an audit compares snapshots byte for byte.</summary>
    public IEnumerable<LockOutImposed> InOrder() =>
        _imposed.Values.OrderBy(imposed => imposed.Member, StringComparer.Ordinal).ThenBy(imposed => imposed.Side);

    public LockOutImposed? Find(string member, Side side) =>
        _imposed.TryGetValue((member, side), out var imposed) ? imposed : null;

    [ChangesState]
    public void Impose(in LockOutImposed imposed) => _imposed[(imposed.Member, imposed.Side)] = imposed;

    [ChangesState]
    public void Lift(string member, Side side) => _imposed.Remove((member, side));
}
