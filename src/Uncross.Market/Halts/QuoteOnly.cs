namespace Uncross.Market;

/// <summary>Runs a quote-only period: its start, its extensions, and the auction at its end (rules 4.7 to 4.15).</summary>
internal static class QuoteOnly
{
    /// <summary>From this extension on, the auction is tried at every update (rule 4.9).</summary>
    private const int TriedEarlyFromExtension = 2;

    public static void Start(Floor floor, TimeSpan length)
    {
        var period = IsTooLateToReopen(floor)
            ? new QuoteOnlyPeriod(TradeKind.VolatilityClose, floor.Now, floor.State.Timetable.Close)
            : new QuoteOnlyPeriod(floor.State.Halt!.IsIpo ? TradeKind.Ipo : TradeKind.Halt, floor.Now, floor.Now + length);
        Set(floor, period);
        AnnounceCollars(floor, period);
        AuctionUpdates.SendQuoteOnly(floor, period);
    }

    /// <summary>Rule 4.15: a period that would start or grow now leads to the volatility close instead.</summary>
    public static bool IsTooLateToReopen(Floor floor) =>
        floor.State is { Stage: Stage.Regular, Halt.IsIpo: false } && floor.Now >= floor.State.Today(floor.Settings.VolatilityCloseFrom);

    public static void BecomeVolatilityClose(Floor floor) => Start(floor, TimeSpan.Zero);

    public static void Set(Floor floor, QuoteOnlyPeriod? period)
    {
        floor.Emit(new HaltChanged(floor.State.Halt! with { Period = period }));
        Phases.Announce(floor);
    }

    public static bool IsLaterMark(Floor floor, QuoteOnlyPeriod period, TimeOfDay time) =>
        Deadlines.IsMark(time, period.From + floor.Settings.UpdateEvery, floor.Settings.UpdateEvery);

    public static TimeOfDay NextDeadline(Floor floor) => floor.State.Halt?.Period is { } period
        ? TimeOfDay.Min(period.Until, Deadlines.NextMark(floor, period.From + floor.Settings.UpdateEvery, floor.Settings.UpdateEvery))
        : Deadlines.Never;

    public static void EndIfDue(Floor floor, TimeOfDay due)
    {
        // The volatility close is run by the close itself.
        if (floor.State.Halt?.Period is not { Auction: not TradeKind.VolatilityClose } period)
        {
            return;
        }

        var isOver = period.Until <= due;
        if (!isOver && !(period.Extension >= TriedEarlyFromExtension && HaltCollars.Apply(floor.State) && IsLaterMark(floor, period, due)))
        {
            return;
        }

        if ((isOver && period.Forced) || HoldBack.Find(floor, period) is not { } holdBack)
        {
            Reopen(floor, period);
        }
        else if (isOver)
        {
            Extend(floor, period, holdBack);
        }
    }

    private static void Extend(Floor floor, QuoteOnlyPeriod period, HoldBack holdBack)
    {
        var converts = IsTooLateToReopen(floor);
        var until = floor.Now + floor.Settings.Extension;
        var result = converts
            ? "It was too late to extend it, so it became the volatility close (rule 4.15)."
            : $"It was extended to {until}.";
        Explainer.Note(floor, period.Auction, converts ? AuctionOutcome.Converted : AuctionOutcome.Extended, holdBack.Rule,
            $"The auction was held back, because {holdBack.Cause}. {result}");
        if (converts)
        {
            BecomeVolatilityClose(floor);
            return;
        }

        var extended = period with
        {
            Until = until,
            Extension = period.Extension + 1,
            LowerSteps = period.LowerSteps + (holdBack.Pressure == Side.Sell ? 1 : 0),
            UpperSteps = period.UpperSteps + (holdBack.Pressure == Side.Buy ? 1 : 0),
        };
        Set(floor, extended);
        AnnounceCollars(floor, extended);
    }

    private static void Reopen(Floor floor, QuoteOnlyPeriod period)
    {
        var (state, halt) = (floor.State, floor.State.Halt!);
        var auction = new Auction(floor, AuctionRules.After(period));
        BandReferences.RestartMean(floor);
        var price = auction.Hold().TradedPrice;
        floor.Emit(new HaltChanged(null));
        if (halt.IsIpo || (state.Stage == Stage.Regular && state.Tape.OfficialOpen is null))
        {
            floor.Emit(new OfficialPrice(halt.IsIpo ? OfficialKind.Ipo : OfficialKind.Open, price ?? halt.FinalLastSale));
        }

        BandReferences.Start(floor, price ?? halt.Reference);
        auction.CleanUp();
        Releasing.AfterAuction(floor);
    }

    private static void AnnounceCollars(Floor floor, QuoteOnlyPeriod period)
    {
        if (HaltCollars.Apply(floor.State))
        {
            floor.Emit(new CollarsSet(floor.State.Halt!.Reference, HaltCollars.Of(floor.State), period.Extension));
        }
    }
}
