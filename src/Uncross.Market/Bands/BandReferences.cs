namespace Uncross.Market;

/// <summary>Keeps the bands' reference price and width (rules 4.1, 4.2).</summary>
internal static class BandReferences
{
    public static bool AreComputed(MarketState state) => state is { Stage: Stage.Regular, BandsAreSupplied: false, Listing.Tier: not null };

    /// <summary>The first reference of the day, or the first after a halt.</summary>
    public static void Start(Floor floor, Price price)
    {
        if (AreComputed(floor.State))
        {
            Set(floor, price.Units, 1);
        }
    }

    /// <summary>The mean counts from a reopening's own sale, so this comes just before it.</summary>
    public static void RestartMean(Floor floor)
    {
        if (AreComputed(floor.State))
        {
            floor.Emit(new MeanRestarted());
        }
    }

    /// <summary>To the bands, a symbol listed elsewhere opens with its listing venue's first last sale.</summary>
    public static void OpenOnListingSale(Floor floor, Price price, string venue)
    {
        var state = floor.State;
        if (!state.Mean.HasRestarted && !state.IsHalted && venue == state.Listing!.Venue)
        {
            RestartMean(floor);
            if (state.BandReference is null)
            {
                Start(floor, price);
            }
        }
    }

    /// <summary>Moves the reference to the mean, if that is far enough away and the reference has stood long enough.</summary>
    public static void Test(Floor floor)
    {
        var (state, settings) = (floor.State, floor.Settings);
        if (state.BandReference is not { } reference || state.LimitState == LimitState.Limit
            || floor.Now < reference.Since + settings.ReferenceStands)
        {
            return;
        }

        var (sum, count) = Mean(floor);
        var (mean, standing) = ((Int128)sum * reference.Count, (Int128)reference.Sum * count);
        if (count > 0 && Int128.Abs(mean - standing) * Percent.Whole >= standing * settings.ReferenceMove.BasisPoints)
        {
            floor.Emit(new ReferenceSet(reference with { Sum = sum, Count = count, Since = floor.Now }));
        }
    }

    public static TimeOfDay NextDeadline(Floor floor)
    {
        var (state, settings) = (floor.State, floor.Settings);
        if (!AreComputed(state) || state.IsHalted)
        {
            return Deadlines.Never;
        }

        if (state.BandReference is not { } reference)
        {
            return Deadlines.UnlessPassed(floor, settings.FirstReferenceBy);
        }

        var widthChanges = TimeOfDay.Min(
            Deadlines.UnlessPassed(floor, settings.BandsDoubledUntil),
                Deadlines.UnlessPassed(floor, state.Today(settings.BandsDoubledFrom)));
        return TimeOfDay.Min(widthChanges, Deadlines.UnlessPassed(floor, reference.Since + settings.ReferenceStands));
    }

    public static void RefreshIfDue(Floor floor, TimeOfDay due)
    {
        var state = floor.State;
        if (!AreComputed(state) || state.IsHalted)
        {
            return;
        }

        if (state.BandReference is not { } reference)
        {
            if (due == floor.Settings.FirstReferenceBy && Mean(floor) is (var sum, > 0 and var count))
            {
                Set(floor, sum, count);
            }

            return;
        }

        if (reference.Doubled != IsDoubled(floor))
        {
            floor.Emit(new ReferenceSet(reference with { Doubled = !reference.Doubled }));
        }

        if (due == reference.Since + floor.Settings.ReferenceStands)
        {
            Test(floor);
        }
    }

    private static (long Sum, int Count) Mean(Floor floor) => floor.State.Mean.Since(floor.Now - floor.Settings.ReferenceMeanOver);

    private static void Set(Floor floor, long sum, int count) =>
        floor.Emit(new ReferenceSet(new BandReference(sum, count, floor.Now, IsDoubled(floor))));

    private static bool IsDoubled(Floor floor) =>
        floor.Now < floor.Settings.BandsDoubledUntil || floor.Now >= floor.State.Today(floor.Settings.BandsDoubledFrom);
}
