namespace Uncross.Market;

/// <summary>Puts the Limit Up-Limit Down bands in force, and holds orders to them (rules 4.1, 4.3, 4.4).</summary>
internal static class PriceBands
{
    public static Refusal? Supply(RuleContext context, PriceRange bands)
    {
        var refusal = context.State.IsOption
            ? new Refusal(RejectReason.NotOffered, "Options have no bands.")
            : Checks.InRange(bands.Lower) ?? Checks.InRange(bands.Upper)
                ?? (bands.Lower > bands.Upper ? new Refusal(RejectReason.InvalidPrice, "The lower band cannot be above the upper.") : null);
        if (refusal is null)
        {
            context.Emit(new BandsSupplied(bands));
        }

        return refusal;
    }

    public static void Refresh(RuleContext context)
    {
        var state = context.State;
        if ((state.BandReference is not null || state.BandsAreSupplied) && state.IsRegularTrading
            && Wanted(state) is { } bands && bands != state.Bands)
        {
            context.Emit(new BandsSet(bands));
            Hold(context, state.Places.Buys, bands.Upper);
            Hold(context, state.Places.Sells, bands.Lower);
        }
    }

    public static void Lift(RuleContext context)
    {
        if (context.State.Bands is not null)
        {
            context.Emit(new BandsLifted());
            LimitStates.Refresh(context);
        }
    }

    /// <summary>Orders that a band held go back to their limits, in time for the closing auction.</summary>
    public static void EndForTheDay(RuleContext context)
    {
        Lift(context);
        var held = context.State.Places.Resting.Where(order => !order.IsPeg && order.Cap != order.Terms.Limit);
        foreach (var order in held.OldestFirst())
        {
            // One that the away quote holds further back stays where it works (rule 2.3).
            var limit = order.Terms.Limit!.Value;
            var stays = order.IsSlid || order.Working != order.Cap;
            context.Emit(new Repriced(order.Key, stays ? new Pricing(order.Working, order.ShownPrice, limit) : Pricing.At(limit)));
        }
    }

    private static PriceRange? Wanted(MarketState state) => state switch
    {
        { BandsAreSupplied: true } => state.SuppliedBands,
        { LimitState: LimitState.Limit } => state.Bands,
        _ => Computed(state, state.BandReference!),
    };

    /// <summary>Worked in fractions of a price unit, so that the only rounding is the last one, to the tick.</summary>
    private static PriceRange Computed(MarketState state, BandReference reference)
    {
        var (settings, previousClose) = (state.Settings, state.Tape.PreviousClose!.Value);
        var divisor = (Int128)reference.Count * Percent.Whole;
        var width = previousClose > settings.BandTiersAbove ? Share(state.Listing!.Tier == 1 ? settings.BandTier1 : settings.BandTier2)
            : previousClose >= settings.BandLowPriceFrom ? Share(settings.BandLowPrice)
            : Int128.Min(settings.BandPennyAmount.Units * divisor, Share(settings.BandPennyPercent));
        width *= reference.Doubled ? 2 : 1;
        var centre = (Int128)reference.Sum * Percent.Whole;
        return new PriceRange(state.Ticks.Nearest(centre - width, divisor), state.Ticks.Nearest(centre + width, divisor));

        Int128 Share(Percent percent) => (Int128)reference.Sum * percent.BasisPoints;
    }

    /// <summary>Pegs are left to <see cref="Repricing"/>, since for them a new price is a new time.</summary>
    private static void Hold(RuleContext context, BookSide book, Price band)
    {
        var beyond = book.Reaching(book.Side.Beyond(band, new Price(1))).Where(order => !order.IsPeg);
        foreach (var order in beyond.OrderBy(order => order.ShownTime).ToList())
        {
            if (order.Terms.Slide)
            {
                context.Emit(new Repriced(order.Key, Pricing.At(band)));
            }
            else
            {
                context.Cancel(order, CancelReason.OutsideBands);
            }
        }
    }
}
