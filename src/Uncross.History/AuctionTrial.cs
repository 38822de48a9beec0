using Uncross.Market;

namespace Uncross.History;

/// <summary>Asks the rules about auctions that did not happen, on a copy of the market. It stores nothing.</summary>
public static class AuctionTrial
{
    /// <summary>The coming auction as it would go if an operator had it run at once.</summary>
    /// <returns>Null if no auction was coming at that instant.</returns>
    /// <exception cref="NotInJournalException">The instant is outside the journal.</exception>
    public static ComingAuctionView? Coming(SymbolJournal journal, DateOnly date, TimeOfDay time, Moment clock)
    {
        var (market, status) = TimeTravel.At(journal, date, time, clock);
        return status.Update is { } update && RunAtOnce(market, update.Kind, time) is { } trial
            ? new ComingAuctionView(update, trial)
            : null;
    }

    /// <summary>The auction as it would have gone if that order had been withdrawn just before it.</summary>
    /// <returns>Null if the auction would not have been tried at that time.</returns>
    /// <exception cref="NotInJournalException">The order had no part in the auction's price.</exception>
    public static AuctionStory? Without(SymbolJournal journal, AuctionStory story, OrderKey order)
    {
        if (story.Kind == TradeKind.MarketClose)
        {
            throw new NotInJournalException("Market Close takes the listing market's price, so no order moves it.");
        }

        if (story.Printed is not { } held || held.Orders.All(eligible => eligible.Order != order))
        {
            throw new NotInJournalException($"The order {order.Id} of {order.Member} was not in that auction.");
        }

        var moment = Moment.Of(held.At);
        var record = journal.Records(journal.RecordWith(held.At.Seq + 1)).First();
        var market = journal.MarketAfter(record.Number - 1);
        var decisions = new List<Explanation>();
        market.Witness = decisions.Add;
        var unused = new EventEncoder();
        var inputs = new InputDecoder(record.Commit.Inputs.Span);
        while (inputs.TryRead(out var time, out var command))
        {
            if (market.Now.Date == moment.Date && LastQuietTime(time, command, moment.Time) is { } before)
            {
                market.AdvanceTo(before, unused);
                Withdraw(market, order);
            }

            if (command is null)
            {
                market.AdvanceTo(time, unused);
            }
            else
            {
                market.Handle(time, command, unused);
            }

            if (decisions.Find(decision => decision.Kind == held.Kind && Moment.Of(decision.At) == moment) is { } found)
            {
                return new AuctionStory(journal.Symbol, [found]);
            }
        }

        return null;
    }

    /// <summary>How far time can go without the auction, if this input may hold it. Otherwise null.</summary>
    private static TimeOfDay? LastQuietTime(TimeOfDay time, Command? command, TimeOfDay auction) => command switch
    {
        // An outage holds the auctions that it missed, at its end.
        ReportOutage outage when time < auction && outage.Until >= auction => time,

        // The start of a day first runs all that is left of the day before.
        _ when time >= auction || command is StartDay => new TimeOfDay(auction.Nanoseconds - 1),
        _ => null,
    };

    // A cancel command would be refused after the auction's cut-off, so its event is applied instead.
    private static void Withdraw(SymbolMarket market, OrderKey order)
    {
        if (market.Find(order) is { } live)
        {
            market.Apply(market.Now, new Cancelled(order, live.Open, 0, CancelReason.Requested));
        }
    }

    private static Explanation? RunAtOnce(SymbolMarket market, TradeKind kind, TimeOfDay now)
    {
        var auction = kind switch
        {
            TradeKind.Open => ScheduledAuction.Open,
            TradeKind.Close => ScheduledAuction.Close,
            _ => ScheduledAuction.Halt,
        };
        var decisions = new List<Explanation>();
        market.Witness = decisions.Add;
        var unused = new EventEncoder();
        var atOnce = TimeOfDay.Min(new TimeOfDay(now.Nanoseconds + 1), TimeOfDay.LastInstant);
        market.Handle(now, new RescheduleAuction(auction, atOnce, Force: auction == ScheduledAuction.Halt), unused);
        market.AdvanceTo(atOnce, unused);
        return decisions.Find(decision => decision.Kind == kind && decision.Outcome == AuctionOutcome.Ran);
    }
}
