namespace Uncross.Market;

/// <summary>Checks of single values, which many commands share.</summary>
internal static class Checks
{
    public static Refusal? Name(string name, string field) => name is { Length: > 0 and <= Limits.MaxNameLength }
        ? null
        : new(RejectReason.LimitExceeded, $"The {field} must have 1 to {Limits.MaxNameLength} characters.");

    public static Refusal? Qty(int qty) => qty is >= 1 and <= Limits.MaxOrderQty
        ? null
        : new(RejectReason.InvalidQty, $"An order is for 1 to {Limits.MaxOrderQty} shares or contracts.");

    public static Refusal? InRange(Price? price) => price is { IsInRange: false }
        ? new(RejectReason.InvalidPrice, $"A price must be above 0 and at most {Price.Highest}.")
        : null;

    public static Refusal? OnTick(Ticks ticks, Price? price)
    {
        if (price is not { } value || (value.IsInRange && ticks.Includes(value)))
        {
            return null;
        }

        return InRange(value) ?? OffTick(ticks, value);
    }

    /// <summary>An id must be unique among the member's live orders in this symbol.</summary>
    public static Refusal? NewId(MarketState state, in OrderKey key) =>
        Name(key.Member, "member") ?? Name(key.Id, "id") ?? NotLive(state, key);

    private static Refusal? NotLive(MarketState state, in OrderKey key) => state.Orders.Find(key) is null
        ? null
        : new(RejectReason.DuplicateId, "The member has a live order with this id; use another.");

    private static Refusal OffTick(Ticks ticks, Price price) =>
        new(RejectReason.OffTick, $"{price} is off the tick, which at that price is {ticks.StepAt(price)}.");
}
