namespace Uncross.Market;

/// <summary>Keeps the bands' reference price and width. See "Limit Up-Limit Down" in docs/rules.md.</summary>
internal static class BandReferenceRules
{
    public static bool AreComputed(MarketState state) =>
        state is { Stage: Stage.Regular, BandsAreSupplied: false, Listing.Tier: not null };

    /// <summary>Sets the first reference of the day, or the first after a halt.</summary>
    public static void Start(RuleContext context, Price price)
    {
        if (AreComputed(context.State))
        {
            Set(context, price.Units, 1);
        }
    }

    /// <summary>Call this just before a reopening's sale, because the mean counts from that sale.</summary>
    public static void RestartMean(RuleContext context)
    {
        if (AreComputed(context.State))
        {
            context.Emit(new MeanRestarted());
        }
    }

    /// <summary>For the bands, a symbol listed elsewhere opens with the first last sale on its listing venue.</summary>
    public static void OpenOnListingSale(RuleContext context, Price price, string venue)
    {
        var state = context.State;
        if (!state.Mean.HasRestarted && !state.IsHalted && venue == state.Listing!.Venue)
        {
            RestartMean(context);
            if (state.BandReference is null)
            {
                Start(context, price);
            }
        }
    }

    /// <summary>
    /// Moves the reference to the mean, if that is far enough away and the reference has stood long enough.
    /// </summary>
    public static void MoveToMeanIfFar(RuleContext context)
    {
        var state = context.State;
        var settings = context.Settings;
        if (state.BandReference is not { } reference
            || state.LimitState == LimitState.Limit
            || context.Now < reference.Since + settings.ReferenceStands)
        {
            return;
        }

        // Both prices are fractions, so they are compared over a common denominator.
        var (sum, count) = Mean(context);
        var mean = (Int128)sum * reference.Count;
        var standing = (Int128)reference.Sum * count;
        if (count > 0 && Int128.Abs(mean - standing) * Percent.Whole >= standing * settings.ReferenceMove.BasisPoints)
        {
            context.Emit(new ReferenceSet(reference with { Sum = sum, Count = count, Since = context.Now }));
        }
    }

    public static TimeOfDay NextDeadline(RuleContext context)
    {
        var state = context.State;
        var settings = context.Settings;
        if (!AreComputed(state) || state.IsHalted)
        {
            return Deadlines.Never;
        }

        if (state.BandReference is not { } reference)
        {
            return Deadlines.UnlessPassed(context, settings.FirstReferenceBy);
        }

        var narrows = Deadlines.UnlessPassed(context, settings.BandsDoubledUntil);
        var widens = Deadlines.UnlessPassed(context, state.Today(settings.BandsDoubledFrom));
        var mayMove = Deadlines.UnlessPassed(context, reference.Since + settings.ReferenceStands);
        return TimeOfDay.Min(TimeOfDay.Min(narrows, widens), mayMove);
    }

    public static void RefreshIfDue(RuleContext context, TimeOfDay due)
    {
        var state = context.State;
        if (!AreComputed(state) || state.IsHalted)
        {
            return;
        }

        if (state.BandReference is not { } reference)
        {
            if (due == context.Settings.FirstReferenceBy)
            {
                StartFromMean(context);
            }

            return;
        }

        if (reference.Doubled != IsDoubled(context))
        {
            context.Emit(new ReferenceSet(reference with { Doubled = !reference.Doubled }));
        }

        if (due == reference.Since + context.Settings.ReferenceStands)
        {
            MoveToMeanIfFar(context);
        }
    }

    private static void StartFromMean(RuleContext context)
    {
        var (sum, count) = Mean(context);
        if (count > 0)
        {
            Set(context, sum, count);
        }
    }

    private static (long Sum, int Count) Mean(RuleContext context) =>
        context.State.Mean.Since(context.Now - context.Settings.ReferenceMeanOver);

    private static void Set(RuleContext context, long sum, int count) =>
        context.Emit(new ReferenceSet(new BandReference(sum, count, context.Now, IsDoubled(context))));

    private static bool IsDoubled(RuleContext context) =>
        context.Now < context.Settings.BandsDoubledUntil
        || (context.Now >= context.State.Today(context.Settings.BandsDoubledFrom) && DoublesForTheClose(context.State));

    private static bool DoublesForTheClose(MarketState state) =>
        state.Settings.BandTier2Doubles
        || state.Listing!.Tier == 1
        || state.Tape.PreviousClose <= state.Settings.BandTiersAbove;
}
