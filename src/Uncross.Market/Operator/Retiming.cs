namespace Uncross.Market;

/// <summary>The operator moves an auction or calls it off (rule 4.19).</summary>
internal static class Retiming
{
    public static Refusal? Reschedule(Floor floor, RescheduleAuction command)
    {
        var (state, timetable, to) = (floor.State, floor.State.Timetable, command.To);
        var period = state.Halt?.Period;

        // The volatility close is the close: moving either moves both.
        var auction = command.Auction == ScheduledAuction.Halt && period?.Auction == TradeKind.VolatilityClose
            ? ScheduledAuction.Close
            : command.Auction;
        if ((Missing(state, auction) ?? OutsideTheDay(floor, auction, to)) is { } refusal)
        {
            return refusal;
        }

        if (auction != ScheduledAuction.Halt)
        {
            floor.Emit(new Notice($"The {Name(auction)} is moved to {to}."));
            floor.Emit(
                new TimetableChanged(auction == ScheduledAuction.Open ? timetable with { Open = to } : timetable with { Close = to }));
            if (period?.Auction == TradeKind.VolatilityClose)
            {
                QuoteOnly.Set(floor, period with { Until = to });
            }
        }
        else if (to > period!.Until && QuoteOnly.IsTooLateToReopen(floor))
        {
            floor.Emit(new Notice($"The {Name(auction)} gives way to a volatility close at {timetable.Close}."));
            QuoteOnly.BecomeVolatilityClose(floor);
        }
        else
        {
            floor.Emit(
                new Notice($"The {Name(auction)} is moved to {to}{(command.Force ? ", and will run whatever would hold it back" : "")}."));
            QuoteOnly.Set(floor, period with { Until = to, Forced = command.Force });
        }

        return null;
    }

    public static Refusal? Suspend(Floor floor, ScheduledAuction auction)
    {
        var (state, timetable) = (floor.State, floor.State.Timetable);
        if (Missing(state, auction) is { } refusal)
        {
            return refusal;
        }

        floor.Emit(new Notice($"The {Name(auction)} is called off."));
        if (auction == ScheduledAuction.Halt)
        {
            Explainer.Note(floor, state.Halt!.Period!.Auction, AuctionOutcome.CalledOff, "4.19",
                "The operator suspended it, and the symbol stayed halted.");
            QuoteOnly.Set(floor, null);
        }
        else
        {
            floor.Emit(new TimetableChanged(auction == ScheduledAuction.Open
                ? timetable with { OpenSuspended = true }
                : timetable with { CloseSuspended = true }));
        }

        return null;
    }

    private static Refusal? Missing(MarketState state, ScheduledAuction auction) => auction switch
    {
        _ when !state.IsOurListing => new(RejectReason.NotOffered, "Only our own equity listings have auctions to move or call off."),
        ScheduledAuction.Open when state.Stage < Stage.Regular => null,
        ScheduledAuction.Close when state.Stage <= Stage.Regular => null,
        ScheduledAuction.Halt when state.Halt?.Period is not null => null,
        _ => new(RejectReason.NoSuchAuction, $"No {Name(auction)} is still to run."),
    };

    private static Refusal? OutsideTheDay(Floor floor, ScheduledAuction auction, TimeOfDay to)
    {
        var timetable = floor.State.Timetable;
        var (after, before) = auction switch
        {
            ScheduledAuction.Open => (floor.Settings.PreMarketFrom, timetable.Close),
            ScheduledAuction.Close => (timetable.Open, timetable.EndOfDay),
            _ => (floor.Now, timetable.EndOfDay),
        };
        after = TimeOfDay.Max(after, floor.Now);
        return to > after && to < before
            ? null
            : new(RejectReason.OutsideWindow, $"The {Name(auction)} can move to after {after} and before {before}.");
    }

    private static string Name(ScheduledAuction auction) => auction switch
    {
        ScheduledAuction.Open => "opening auction",
        ScheduledAuction.Close => "closing auction",
        _ => "auction that ends the quote-only period",
    };
}
