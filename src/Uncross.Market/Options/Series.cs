namespace Uncross.Market;

/// <summary>The tie between an option series and its underlying (rules 7.3, 7.5, 7.8).</summary>
internal static class Series
{
    /// <summary>
    /// Called on the underlying once an input or an instant is over. A pause ends a Limit State and starts a halt,
    /// and a series that heard of them one by one would elect its stops in between.
    /// </summary>
    public static void TellOfCondition(Floor floor)
    {
        var condition = new Condition(floor.State.Halt is not null, floor.State.LimitState);
        if (condition != floor.State.Condition)
        {
            floor.Emit(new ConditionChanged(condition));
        }
    }

    public static Refusal? Follow(Floor floor, Condition underlying)
    {
        var state = floor.State;
        if (!state.IsOption)
        {
            return new(RejectReason.NotOffered, "Only an option series has an underlying.");
        }

        var wasHalted = state.IsHalted;
        if (underlying != state.Underlying)
        {
            floor.Emit(new UnderlyingNoted(underlying));
        }

        if (underlying.Halted && !wasHalted)
        {
            Halts.StopTrading(floor);
        }
        else if (wasHalted)
        {
            Open(floor);
        }

        return null;
    }

    /// <summary>Every order is released, stops and <c>gtc</c> orders too.</summary>
    public static void Open(Floor floor)
    {
        if (floor.State.IsTrading)
        {
            Releasing.Release(floor, floor.State.Orders.OldestFirst().FindAll(order => order.Place != OrderPlace.Waiting));
        }
    }
}
