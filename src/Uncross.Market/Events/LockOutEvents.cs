namespace Uncross.Market;

/// <param name="Side">A buy or a sell, never a short sale.</param>
/// <param name="By">The operator that imposed it. Absent if the member did.</param>
internal readonly record struct LockOutImposed(string Member, Side Side, string? By) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.LockOuts.Impose(this);
}

internal readonly record struct LockOutLifted(string Member, Side Side) : IEvent
{
    public bool IsPublished => false;

    void IEvent.ApplyTo(MarketState state) => state.LockOuts.Lift(Member, Side);
}
