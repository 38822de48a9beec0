namespace Uncross.Market;

/// <summary>Keeps the bands' reference price and width (rules 4.1, 4.2).</summary>
internal static class BandReferenceRules
{
    public static bool AreComputed(MarketState state) => state is { Stage: Stage.Regular, BandsAreSupplied: false, Listing.Tier: not null };

    /// <summary>The first reference of the day, or the first after a halt.</summary>
    public static void Start(RuleContext context, Price price)
    {
        if (AreComputed(context.State))
        {
            Set(context, price.Units, 1);
        }
    }

    /// <summary>The mean counts from a reopening's own sale, so this comes just before it.</summary>
    public static void RestartMean(RuleContext context)
    {
        if (AreComputed(context.State))
        {
            context.Emit(new MeanRestarted());
        }
    }

    /// <summary>To the bands, a symbol listed elsewhere opens with its listing venue's first last sale.</summary>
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

    /// <summary>Moves the reference to the mean, if that is far enough away and the reference has stood long enough.</summary>
    public static void MoveToMeanIfFar(RuleContext context)
    {
        var (state, settings) = (context.State, context.Settings);
        if (state.BandReference is not { } reference || state.LimitState == LimitState.Limit
            || context.Now < reference.Since + settings.ReferenceStands)
        {
            return;
        }

        var (sum, count) = Mean(context);
        var (mean, standing) = ((Int128)sum * reference.Count, (Int128)reference.Sum * count);
        if (count > 0 && Int128.Abs(mean - standing) * Percent.Whole >= standing * settings.ReferenceMove.BasisPoints)
        {
            context.Emit(new ReferenceSet(reference with { Sum = sum, Count = count, Since = context.Now }));
        }
    }

    public static TimeOfDay NextDeadline(RuleContext context)
    {
        var (state, settings) = (context.State, context.Settings);
        if (!AreComputed(state) || state.IsHalted)
        {
            return Deadlines.Never;
        }

        if (state.BandReference is not { } reference)
        {
            return Deadlines.UnlessPassed(context, settings.FirstReferenceBy);
        }

        var widthChanges = TimeOfDay.Min(
            Deadlines.UnlessPassed(context, settings.BandsDoubledUntil),
                Deadlines.UnlessPassed(context, state.Today(settings.BandsDoubledFrom)));
        return TimeOfDay.Min(widthChanges, Deadlines.UnlessPassed(context, reference.Since + settings.ReferenceStands));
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
            if (due == context.Settings.FirstReferenceBy && Mean(context) is (var sum, > 0 and var count))
            {
                Set(context, sum, count);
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

    private static (long Sum, int Count) Mean(RuleContext context) => context.State.Mean.Since(context.Now - context.Settings.ReferenceMeanOver);

    private static void Set(RuleContext context, long sum, int count) =>
        context.Emit(new ReferenceSet(new BandReference(sum, count, context.Now, IsDoubled(context))));

    private static bool IsDoubled(RuleContext context) =>
        context.Now < context.Settings.BandsDoubledUntil || context.Now >= context.State.Today(context.Settings.BandsDoubledFrom);
}
