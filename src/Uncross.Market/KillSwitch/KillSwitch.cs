namespace Uncross.Market;

/// <summary>Cancels all of a member's orders, and locks it out. See "The kill switch" in docs/rules.md.</summary>
internal static class KillSwitch
{
    private static readonly Side[] BothSides = [Side.Buy, Side.Sell];

    private static readonly Refusal LockedOutByItself =
        new(RejectReason.LockedOut, "The member has locked itself out until it sends unlock, or the day ends.");

    private static readonly Refusal LockedOutByOperator =
        new(RejectReason.LockedOut, "An operator has locked the member out until one sends unlock, or the day ends.");

    /// <summary>
    /// Nothing is repriced or elected until the last cancel is done, so none of the orders can trade on the way.
    /// </summary>
    public static Refusal? CancelAll(RuleContext context, CancelAll command)
    {
        if (CheckNames(command) is { } refusal)
        {
            return refusal;
        }

        var sides = command.Side is { } only ? [only.OfBook()] : BothSides;
        var orders = sides.SelectMany(side => context.State.Orders.Of(command.Member, side));
        foreach (var order in orders.OldestFirst())
        {
            if (OrderWindows.ForCancel(context, order) is { } frozen)
            {
                context.Emit(new Rejected(CommandType.Cancel, order.Key, frozen.Reason, frozen.Text));
            }
            else
            {
                OrderEntry.Withdraw(context, order, CancelReason.Requested);
            }
        }

        if (command.LockOut)
        {
            Array.ForEach(sides, side => Impose(context, new LockOutImposed(command.Member, side, command.By)));
        }

        return null;
    }

    public static Refusal? Unlock(RuleContext context, Unlock command)
    {
        if (CheckNames(command) is { } refusal)
        {
            return refusal;
        }

        var lockOuts = context.State.LockOuts;
        foreach (var side in BothSides)
        {
            if (lockOuts.Find(command.Member, side) is { } imposed && (imposed.By is null || command.By is not null))
            {
                context.Emit(new LockOutLifted(command.Member, side));
            }
        }

        if (ForEitherSide(context.State, command.Member) is not null)
        {
            var text = $"An operator locked {command.Member} out, so only an operator can unlock it.";
            context.Emit(new Rejected(CommandType.Unlock, null, RejectReason.LockedOut, text));
        }

        return null;
    }

    public static Refusal? ForSide(MarketState state, string member, Side side)
    {
        if (state.LockOuts.IsEmpty || state.LockOuts.Find(member, side.OfBook()) is not { } imposed)
        {
            return null;
        }

        return imposed.By is null ? LockedOutByItself : LockedOutByOperator;
    }

    public static Refusal? ForEitherSide(MarketState state, string member) =>
        ForSide(state, member, Side.Buy) ?? ForSide(state, member, Side.Sell);

    public static Refusal? ForBothSides(MarketState state, string member) =>
        ForSide(state, member, Side.Buy) is null ? null : ForSide(state, member, Side.Sell);

    // A member's own lock-out never takes the place of an operator's, since the member could then lift it.
    private static void Impose(RuleContext context, LockOutImposed wanted)
    {
        var standing = context.State.LockOuts.Find(wanted.Member, wanted.Side);
        if (standing is null || (standing.Value.By is null && wanted.By is not null))
        {
            context.Emit(wanted);
        }
    }

    private static Refusal? CheckNames(KillSwitchCommand command) =>
        Checks.Name(command.Member, "member") ?? (command.By is null ? null : Checks.Name(command.By, "operator"));
}
