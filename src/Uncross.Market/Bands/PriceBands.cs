namespace Uncross.Market;

/// <summary>
/// Puts the Limit Up-Limit Down bands in force, and holds orders to them. See "Limit Up-Limit Down" in docs/rules.md.
/// </summary>
internal static class PriceBands
{
    public static Refusal? Supply(RuleContext context, PriceRange bands)
    {
        if (context.State.IsOption)
        {
            return new(RejectReason.NotOffered, "Options have no bands.");
        }

        if ((Checks.InRange(bands.Lower) ?? Checks.InRange(bands.Upper)) is { } refusal)
        {
            return refusal;
        }

        if (bands.Lower > bands.Upper)
        {
            return new(RejectReason.InvalidPrice, "The lower band cannot be above the upper.");
        }

        context.Emit(new BandsSupplied(bands));
        return null;
    }

    public static void Refresh(RuleContext context)
    {
        var state = context.State;
        var hasSource = state.BandReference is not null || state.BandsAreSupplied;
        if (hasSource && state.IsRegularTrading && Wanted(state) is { } bands && bands != state.Bands)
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
        var restriction = ShortSales.Restriction(context.State);
        var held = context.State.Places.Resting.Where(order => !order.IsPeg && order.Cap != order.Terms.Limit);
        foreach (var order in held.OldestFirst())
        {
            // An order that the away quote holds further back than the band stays where it works.
            var limit = order.Terms.Limit!.Value;
            var stays = order.IsSlid || order.Working != order.Cap;
            var pricing = stays
                ? new Pricing(order.Working, order.ShownPrice, limit)
                : ShortSales.BackTowardsLimit(order, restriction);
            context.Emit(new Repriced(order.Key, pricing));
        }
    }

    private static PriceRange? Wanted(MarketState state) => state switch
    {
        { BandsAreSupplied: true } => state.SuppliedBands,
        { LimitState: LimitState.Limit } => state.Bands,
        _ => Computed(state, state.BandReference!),
    };

    /// <summary>Works in fractions of a price unit, so that the only rounding is the last one, to the tick.</summary>
    private static PriceRange Computed(MarketState state, BandReference reference)
    {
        var divisor = (Int128)reference.Count * Percent.Whole;
        var width = Width(state, reference, divisor) * (reference.Doubled ? 2 : 1);
        var centre = (Int128)reference.Sum * Percent.Whole;
        var lower = state.Ticks.Nearest(centre - width, divisor);
        var upper = state.Ticks.Nearest(centre + width, divisor);
        return new PriceRange(lower, upper);
    }

    /// <summary>Returns the distance from the reference to each band, multiplied by the divisor.</summary>
    private static Int128 Width(MarketState state, BandReference reference, Int128 divisor)
    {
        var settings = state.Settings;
        var previousClose = state.Tape.PreviousClose!.Value;
        if (previousClose > settings.BandTiersAbove)
        {
            return Share(state.Listing!.Tier == 1 ? settings.BandTier1 : settings.BandTier2);
        }

        if (previousClose >= settings.BandLowPriceFrom)
        {
            return Share(settings.BandLowPrice);
        }

        return Int128.Min(settings.BandPennyAmount.Units * divisor, Share(settings.BandPennyPercent));

        Int128 Share(Percent percent) => (Int128)reference.Sum * percent.BasisPoints;
    }

    /// <summary>
    /// Moves or cancels the orders that are beyond the band. Pegs are left to <see cref="Repricing"/>, because a peg
    /// takes a new time with each new price.
    /// </summary>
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
