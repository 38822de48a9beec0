namespace Uncross.Market;

/// <summary>What follows from an order, a quote or a deadline once it is done, in the order of the rulebook's fine points.</summary>
internal static class Settling
{
    public static void AfterInput(Floor floor)
    {
        if (floor.Elections.IsIdle && NothingCanFollow(floor.State))
        {
            floor.Elections.ForgetSales();
        }
        else
        {
            Settle(floor);
        }

        Phases.Announce(floor);
    }

    private static bool NothingCanFollow(MarketState state) =>
        state is { Opening: null, BandReference: null, BandsAreSupplied: false } && !state.Places.Buys.IsWatching
            && !state.Places.Sells.IsWatching;

    private static void Settle(Floor floor)
    {
        do
        {
            if (floor.State.Opening is not null)
            {
                Following.Run(floor);
                OpeningProcess.RunIfTriggered(floor);
            }

            AfterOrder(floor);
        }
        while (LimitStates.Refresh(floor));
    }

    /// <summary>A loop and not recursion, so that a cascade of any length finishes (rule 7.4).</summary>
    public static void AfterOrder(Floor floor)
    {
        do
        {
            Following.Run(floor);
            floor.Elections.Elect();
        }
        while (floor.Elections.EnterNext());
    }
}
