namespace Uncross.Market;

/// <summary>Limit and Straddle States, and the pause that follows a long Limit State (rules 4.5, 4.6).</summary>
internal static class LimitStates
{
    /// <summary>Says whether a Limit State has just ended, which frees the bands to move.</summary>
    public static bool Refresh(RuleContext context)
    {
        var was = context.State.LimitState;
        var state = context.State.Bands is { } bands ? Of(context.State.Nbbo, bands) : LimitState.Normal;
        if (state == was)
        {
            return false;
        }

        context.Emit(new LimitStateChanged(state));
        return was == LimitState.Limit;
    }

    /// <summary>The band that the NBBO is at, in a Limit State.</summary>
    public static Price? BandHit(MarketState state) =>
        state is { LimitState: LimitState.Limit, Bands: { } bands } ? (state.Nbbo.Ask == bands.Lower ? bands.Lower : bands.Upper) : null;

    public static TimeOfDay PauseAt(MarketState state) =>
        state is { LimitState: LimitState.Limit, IsOurListing: true }
            ? state.LimitStateSince + state.Settings.LimitStateLasts
            : Deadlines.Never;

    public static void PauseIfDue(RuleContext context, TimeOfDay due)
    {
        if (PauseAt(context.State) <= due)
        {
            Halts.Begin(context, HaltCause.Pause, context.Settings.HaltQuoteOnly);
        }
    }

    private static LimitState Of(in Quote nbbo, PriceRange bands) =>
        !nbbo.IsCrossed && (nbbo.Ask == bands.Lower || nbbo.Bid == bands.Upper) ? LimitState.Limit
        : nbbo.Bid < bands.Lower || nbbo.Ask > bands.Upper ? LimitState.Straddle
        : LimitState.Normal;
}
