namespace Uncross.Market;

/// <summary>
/// Starts and lifts the price test of Regulation SHO Rule 201. See "The short sale price test" in docs/rules.md.
/// </summary>
internal static class ShortSaleTest
{
    public static Refusal? Set(RuleContext context, bool on)
    {
        if (context.State.IsOption)
        {
            return new(RejectReason.NotOffered, "Only an equity has a short sale price test.");
        }

        if (!context.Settings.ShortSaleTest)
        {
            return new(RejectReason.NotOffered, "Today's settings have no short sale price test; see shortSaleTest.");
        }

        if (on)
        {
            Start(context);
        }
        else if (context.State.IsShortSaleTestOn)
        {
            context.Emit(new ShortSaleTestChanged(On: false));
        }

        return null;
    }

    /// <summary>Notes a last sale in regular hours. Only the listing venue says that the price has fallen.</summary>
    public static void Watch(RuleContext context, Price sale)
    {
        var state = context.State;
        if (state.Tape.PreviousClose is { } close
            && state.Settings.ShortSaleTestFall.IsReachedBy(close - sale, close)
            && state is { IsOurListing: true, Settings.ShortSaleTest: true })
        {
            context.IsShortSaleTestDue = true;
        }
    }

    /// <summary>Call this when an incoming order or an auction is done, before any other order is handled.</summary>
    public static void StartIfDue(RuleContext context)
    {
        if (context.IsShortSaleTestDue)
        {
            context.IsShortSaleTestDue = false;
            Start(context);
        }
    }

    /// <summary>A weekend or holiday does not count as the test's second day.</summary>
    public static void CarryIntoNewDay(RuleContext context)
    {
        var state = context.State;
        if (!state.IsShortSaleTestOn)
        {
            return;
        }

        if (!state.ShortSaleTestLastsNextDay || !state.Settings.ShortSaleTest)
        {
            context.Emit(new ShortSaleTestChanged(On: false));
        }
        else if (state.DayKind != DayKind.Closed)
        {
            context.Emit(new ShortSaleTestDated(LastsNextDay: false));
        }
    }

    private static void Start(RuleContext context)
    {
        if (!context.State.IsShortSaleTestOn)
        {
            context.Emit(new ShortSaleTestChanged(On: true));
        }
        else if (!context.State.ShortSaleTestLastsNextDay)
        {
            context.Emit(new ShortSaleTestDated(LastsNextDay: true));
        }
    }
}
