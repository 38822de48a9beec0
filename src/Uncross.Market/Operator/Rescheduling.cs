namespace Uncross.Market;

/// <summary>The operator moves an auction or calls it off. See "The operator" in docs/rules.md.</summary>
internal static class Rescheduling
{
    public static Refusal? Reschedule(RuleContext context, RescheduleAuction command)
    {
        var state = context.State;
        var timetable = state.Timetable;
        var to = command.To;
        var period = state.Halt?.Period;

        // The volatility close is the close: moving either moves both.
        var auction = command.Auction == ScheduledAuction.Halt && period?.Auction == TradeKind.VolatilityClose
            ? ScheduledAuction.Close
            : command.Auction;
        var refusal = CheckStillToRun(state, auction)
            ?? CheckNotSuspended(state, auction)
            ?? CheckNewTime(context, auction, to);
        if (refusal is not null)
        {
            return refusal;
        }

        if (auction != ScheduledAuction.Halt)
        {
            context.Emit(new Notice($"The {Name(auction)} is moved to {to}."));
            var moved = auction == ScheduledAuction.Open
                ? timetable with { Open = to }
                : timetable with { Close = to };
            context.Emit(new TimetableChanged(moved));
            if (period?.Auction == TradeKind.VolatilityClose)
            {
                QuoteOnly.Set(context, period with { Until = to });
            }
        }
        else if (to > period!.Until && QuoteOnly.IsTooLateToReopen(context))
        {
            context.Emit(new Notice($"The {Name(auction)} gives way to a volatility close at {timetable.Close}."));
            QuoteOnly.BecomeVolatilityClose(context);
        }
        else
        {
            var forced = command.Force ? ", and will run whatever would hold it back" : "";
            context.Emit(new Notice($"The {Name(auction)} is moved to {to}{forced}."));
            QuoteOnly.Set(context, period with { Until = to, Forced = command.Force });
        }

        return null;
    }

    public static Refusal? Suspend(RuleContext context, ScheduledAuction auction)
    {
        var state = context.State;
        var timetable = state.Timetable;
        if (CheckStillToRun(state, auction) is { } refusal)
        {
            return refusal;
        }

        context.Emit(new Notice($"The {Name(auction)} is called off."));
        if (auction == ScheduledAuction.Halt)
        {
            const string Text = "The operator suspended it, and the symbol stayed halted.";
            Explainer.Note(context, state.Halt!.Period!.Auction, AuctionOutcome.CalledOff, "4.19", Text);
            QuoteOnly.Set(context, null);
        }
        else
        {
            var suspended = auction == ScheduledAuction.Open
                ? timetable with { OpenSuspended = true }
                : timetable with { CloseSuspended = true };
            context.Emit(new TimetableChanged(suspended));
        }

        return null;
    }

    private static Refusal? CheckStillToRun(MarketState state, ScheduledAuction auction) => auction switch
    {
        _ when !state.IsOurListing =>
            new(RejectReason.NotOffered, "Only our own equity listings have auctions to move or call off."),
        ScheduledAuction.Open when state.Stage < Stage.Regular => null,
        ScheduledAuction.Close when state.Stage <= Stage.Regular => null,
        ScheduledAuction.Halt when state.Halt?.Period is not null => null,
        _ => new(RejectReason.NoSuchAuction, $"No {Name(auction)} is still to run."),
    };

    private static Refusal? CheckNotSuspended(MarketState state, ScheduledAuction auction)
    {
        var isSuspended = auction switch
        {
            ScheduledAuction.Open => state.Timetable.OpenSuspended,
            ScheduledAuction.Close => state.Timetable.CloseSuspended,
            _ => false,
        };
        return isSuspended && state.Settings.SuspendIsFinal
            ? new(RejectReason.NoSuchAuction, $"The {Name(auction)} has been called off, so it cannot be moved.")
            : null;
    }

    private static Refusal? CheckNewTime(RuleContext context, ScheduledAuction auction, TimeOfDay to)
    {
        var timetable = context.State.Timetable;
        var earliest = auction switch
        {
            ScheduledAuction.Open => context.Settings.PreMarketFrom,
            ScheduledAuction.Close => timetable.Open,
            _ => context.Now,
        };
        var after = TimeOfDay.Max(earliest, context.Now);
        var before = auction == ScheduledAuction.Open ? timetable.Close : timetable.EndOfDay;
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
