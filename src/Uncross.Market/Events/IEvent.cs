namespace Uncross.Market;

/// <summary>
/// Something that happened to a symbol. Applying events is the only thing that changes a symbol's state.
/// Events are structs, so that deciding a command allocates nothing.
/// </summary>
public interface IEvent
{
    /// <summary>
    /// Published events are those that members and auditors read, and take the next <c>seq</c>. The others are
    /// bookkeeping, such as where an order came to rest: journaled so that recovery runs no rule, but not numbered.
    /// </summary>
    bool IsPublished { get; }

    [ChangesState]
    internal void ApplyTo(MarketState state);
}
