namespace Uncross.Market;

/// <summary>
/// Tells a symbol's state as the shortest run of events that would build it. So a snapshot needs no schema of its own,
/// and is restored by the same code that replays the journal.
/// </summary>
internal sealed class Snapshot(MarketState state, IEventSink sink)
{
    public void Write()
    {
        WriteDay();
        WriteTape();
        WriteBands();
        WriteMarketClose();

        // In this order each joins the back of its queue.
        foreach (var order in state.Orders.InNoOrder().OrderBy(order => order.ShownTime))
        {
            Tell(OrderRestored.Of(order));
        }

        Tell(new CountsRestored(state.Orders.LastNumber, state.Orders.LastTime, state.LastTradeId, state.Tape.Volume));
    }

    private void WriteDay()
    {
        if (state.Listing is { } listing)
        {
            Tell(new Listed(listing));
        }

        Tell(new DayStarted(state.DayKind, state.Settings, state.Tape.PreviousClose));
        Tell(new StageReached(state.Stage));
        Tell(new TimetableChanged(state.Timetable));
        Tell(new OutageNoted(state.DownUntil));
        Tell(state.Announced);
        Tell(new HaltChanged(state.Halt));
        Tell(new OpeningChanged(state.Opening));
        Tell(new ConditionChanged(state.Condition));
        Tell(new UnderlyingNoted(state.Underlying));
        TellEach(state.BreakersUsed, level => new BreakerNoted(level));
        foreach (var (time, update) in state.Updates.All)
        {
            Tell(update, time);
        }
    }

    private void WriteTape()
    {
        var tape = state.Tape;
        TellEach(state.Away.ByVenue.OrderBy(venue => venue.Key, StringComparer.Ordinal), venue => new QuoteNoted(venue.Key, venue.Value));
        if (state.Mean.HasRestarted)
        {
            Tell(new MeanRestarted());
        }

        foreach (var sale in state.Mean.Sales)
        {
            Tell(new SaleNoted(sale.Price, IsOurs: false, InRegularHours: false, InMean: true), sale.Time);
        }

        // From the narrowest kind of last sale to the widest, since each also counts as the wider ones.
        if (tape.OurLastRegularSale is { } ours)
        {
            Tell(new SaleNoted(ours.Price, IsOurs: true, InRegularHours: true, InMean: false), ours.Time);
        }

        TellIf(tape.LastRegularSale, price => new SaleNoted(price, IsOurs: false, InRegularHours: true, InMean: false));
        TellIf(tape.LastSale, price => new SaleNoted(price, IsOurs: false, InRegularHours: false, InMean: false));
        TellIf(tape.OfficialOpen, price => new OfficialPrice(OfficialKind.Open, price));
        TellIf(tape.OfficialClose, price => new OfficialCloseNoted(price));
        TellEach(state.Reviews.Trades.Where(trade => trade.Until > state.Now), trade => new ReviewOpened(trade));
    }

    private void WriteBands()
    {
        Tell(new ReferenceSet(state.BandReference));
        if (state.BandsAreSupplied)
        {
            Tell(new BandsSupplied(state.SuppliedBands));
        }

        TellIf(state.Bands, bands => new BandsSet(bands));
        Tell(new LimitStateChanged(state.LimitState), state.LimitStateSince);
    }

    private void WriteMarketClose()
    {
        Tell(new MarketCloseSize(state.MarketClose.MatchedQty));
        if (state.MarketClose.Designated is { } venue)
        {
            Tell(new VenueDesignated(venue));
        }

        TellEach(state.MarketClose.Trades.Values, trade => new TradeRestored(trade));
    }

    private void Tell<TEvent>(TEvent happened, TimeOfDay? time = null)
        where TEvent : struct, IEvent => sink.Write(state.Stamp with { Time = time ?? state.Now }, happened);

    private void TellIf<T, TEvent>(T? value, Func<T, TEvent> tell)
        where T : struct
        where TEvent : struct, IEvent
    {
        if (value is { } present)
        {
            Tell(tell(present));
        }
    }

    private void TellEach<T, TEvent>(IEnumerable<T> values, Func<T, TEvent> tell)
        where TEvent : struct, IEvent
    {
        foreach (var value in values)
        {
            Tell(tell(value));
        }
    }
}
