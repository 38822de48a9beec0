namespace Uncross.Market;

/// <summary>
/// Tracks Limit and Straddle States, and pauses the symbol after a long Limit State. See
/// "Limit Up-Limit Down" in docs/rules.md.
/// </summary>
internal static class LimitStates
{
    /// <summary>
    /// Brings the state up to date. Returns true if a Limit State has just ended, which frees the bands to move.
    /// </summary>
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

    /// <summary>Returns the band that the NBBO is at, or null outside a Limit State.</summary>
    public static Price? BandHit(MarketState state)
    {
        if (state is not { LimitState: LimitState.Limit, Bands: { } bands })
        {
            return null;
        }

        return state.Nbbo.Ask == bands.Lower ? bands.Lower : bands.Upper;
    }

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

    private static LimitState Of(in Quote nbbo, PriceRange bands)
    {
        if (!nbbo.IsCrossed && (nbbo.Ask == bands.Lower || nbbo.Bid == bands.Upper))
        {
            return LimitState.Limit;
        }

        return nbbo.Bid < bands.Lower || nbbo.Ask > bands.Upper ? LimitState.Straddle : LimitState.Normal;
    }
}
