namespace Uncross.Market;

/// <summary>
/// Runs what follows from an order, a quote or a deadline: the short sale price test, repricing, the opening process,
/// stop elections, the Limit State and the phase, in that order.
/// </summary>
internal static class PostTradeRules
{
    public static void AfterInput(RuleContext context)
    {
        ShortSaleTest.StartIfDue(context);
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
        state is { Opening: null, BandReference: null, BandsAreSupplied: false }
        && !state.Places.Buys.ReactsToMarketData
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

    /// <summary>
    /// Reprices orders and enters the stops that are elected. It loops rather than recurses, so that a cascade of any
    /// length finishes.
    /// </summary>
    public static void AfterOrder(RuleContext context)
    {
        do
        {
            ShortSaleTest.StartIfDue(context);
            Repricing.Run(context);
            context.Elections.Elect();
        }
        while (context.Elections.EnterNext());
    }
}
