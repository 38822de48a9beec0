namespace Uncross.Market;

/// <summary>What follows from an order, a quote or a deadline once it is done, in the order of the rulebook's fine points.</summary>
internal static class PostTradeRules
{
    public static void AfterInput(RuleContext context)
    {
        if (context.Elections.IsIdle && NothingCanFollow(context.State))
        {
            context.Elections.ForgetSales();
        }
        else
        {
            RunUntilStable(context);
        }

        Phases.Announce(context);
    }

    private static bool NothingCanFollow(MarketState state) =>
        state is { Opening: null, BandReference: null, BandsAreSupplied: false } && !state.Places.Buys.ReactsToMarketData
            && !state.Places.Sells.ReactsToMarketData;

    private static void RunUntilStable(RuleContext context)
    {
        do
        {
            if (context.State.Opening is not null)
            {
                Repricing.Run(context);
                OpeningProcess.RunIfTriggered(context);
            }

            AfterOrder(context);
        }
        while (LimitStates.Refresh(context));
    }

    /// <summary>A loop and not recursion, so that a cascade of any length finishes (rule 7.4).</summary>
    public static void AfterOrder(RuleContext context)
    {
        do
        {
            Repricing.Run(context);
            context.Elections.Elect();
        }
        while (context.Elections.EnterNext());
    }
}
