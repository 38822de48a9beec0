namespace Uncross.Market;

/// <summary>Ties an option series to its underlying. See "Stops and options" in docs/rules.md.</summary>
internal static class OptionSeries
{
    /// <summary>
    /// This runs on the underlying only once an input or an instant is over. A pause ends a Limit State and starts a
    /// halt, and a series that heard of those one by one would elect its stops in between.
    /// </summary>
    public static void AnnounceCondition(RuleContext context)
    {
        var condition = new Condition(context.State.Halt is not null, context.State.LimitState);
        if (condition != context.State.Condition)
        {
            context.Emit(new ConditionChanged(condition));
        }
    }

    public static Refusal? Follow(RuleContext context, Condition underlying)
    {
        var state = context.State;
        if (!state.IsOption)
        {
            return new(RejectReason.NotOffered, "Only an option series has an underlying.");
        }

        var wasHalted = state.IsHalted;
        if (underlying != state.Underlying)
        {
            context.Emit(new UnderlyingNoted(underlying));
        }

        if (underlying.Halted && !wasHalted)
        {
            Halts.StopTrading(context);
        }
        else if (wasHalted)
        {
            Open(context);
        }

        return null;
    }

    /// <summary>Every order is released, stops and <c>gtc</c> orders too.</summary>
    public static void Open(RuleContext context)
    {
        if (context.State.IsTrading)
        {
            var live = context.State.Orders.OldestFirst();
            Releasing.Release(context, live.FindAll(order => order.Place != OrderPlace.Waiting));
        }
    }
}
