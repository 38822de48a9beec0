namespace Uncross.Market;

/// <summary>
/// Writes a symbol's state as the shortest run of events that would build it. A snapshot therefore needs no schema of
/// its own, and is restored by the same code that replays the journal.
/// </summary>
internal sealed class SnapshotWriter(MarketState state, IEventSink sink)
{
    public void WriteAll()
    {
        WriteDay();
        WriteTape();
        WriteBands();
        WriteShortSaleTest();
        WriteMarketClose();

        // Orders are written oldest first, so that on restoring each joins the back of its queue.
        foreach (var order in state.Orders.InNoOrder().OrderBy(order => order.ShownTime))
        {
            Write(OrderRestored.Of(order));
        }

        WriteEarlyMatches();
        Write(new CountsRestored(state.Orders.LastNumber, state.Orders.LastTime, state.LastTradeId, state.Tape.Volume));
    }

    private void WriteDay()
    {
        if (state.Listing is { } listing)
        {
            Write(new Listed(listing));
        }

        Write(new DayStarted(state.DayKind, state.Settings, state.Tape.PreviousClose));
        Write(new StageReached(state.Stage));
        Write(new TimetableChanged(state.Timetable));
        Write(new OutageNoted(state.DownUntil));
        Write(state.Announced);
        Write(new HaltChanged(state.Halt));
        Write(new OpeningChanged(state.Opening));
        Write(new ConditionChanged(state.Condition));
        Write(new UnderlyingNoted(state.Underlying));
        WriteEach(state.BreakersUsed, level => new BreakerNoted(level));
        WriteEach(state.LockOuts.InOrder(), imposed => imposed);
        foreach (var (time, update) in state.Updates.All)
        {
            Write(update, time);
        }
    }

    private void WriteTape()
    {
        var tape = state.Tape;
        var quotes = state.Away.ByVenue.OrderBy(venue => venue.Key, StringComparer.Ordinal);
        WriteEach(quotes, venue => new QuoteNoted(venue.Key, venue.Value));
        if (state.Mean.HasRestarted)
        {
            Write(new MeanRestarted());
        }

        foreach (var sale in state.Mean.Sales)
        {
            Write(new SaleNoted(sale.Price, IsOurs: false, InRegularHours: false, InMean: true), sale.Time);
        }

        // The narrowest kind of last sale goes first, since each sale also counts as the wider kinds.
        if (tape.OurLastRegularSale is { } ours)
        {
            Write(new SaleNoted(ours.Price, IsOurs: true, InRegularHours: true, InMean: false), ours.Time);
        }

        WriteIf(
            tape.LastRegularSale, price => new SaleNoted(price, IsOurs: false, InRegularHours: true, InMean: false));
        WriteIf(tape.LastSale, price => new SaleNoted(price, IsOurs: false, InRegularHours: false, InMean: false));
        WriteIf(tape.OfficialOpen, price => new OfficialPrice(OfficialKind.Open, price));
        WriteIf(tape.OfficialClose, price => new OfficialCloseNoted(price));
        WriteEach(state.Reviews.Trades.Where(trade => trade.Until > state.Now), trade => new ReviewOpened(trade));
    }

    private void WriteBands()
    {
        Write(new ReferenceSet(state.BandReference));
        if (state.BandsAreSupplied)
        {
            Write(new BandsSupplied(state.SuppliedBands));
        }

        WriteIf(state.Bands, bands => new BandsSet(bands));
        Write(new LimitStateChanged(state.LimitState), state.LimitStateSince);
    }

    private void WriteShortSaleTest()
    {
        if (state.IsShortSaleTestOn)
        {
            Write(new ShortSaleTestChanged(On: true));
            Write(new ShortSaleTestDated(state.ShortSaleTestLastsNextDay));
        }
    }

    // The matched orders end all together, when they trade or the day ends.
    private void WriteEarlyMatches()
    {
        if (!state.Places.OnClose.IsEmpty)
        {
            WriteEach(
                state.MarketClose.EarlyMatches,
                match => new EarlyMatchNoted(match.Buyer.Key, match.Seller.Key, match.Qty));
        }
    }

    private void WriteMarketClose()
    {
        Write(new MarketCloseSize(state.MarketClose.MatchedQty));
        if (state.MarketClose.Designated is { } venue)
        {
            Write(new VenueDesignated(venue));
        }

        WriteEach(state.MarketClose.Trades, trade => new TradeRestored(trade));
    }

    private void Write<TEvent>(TEvent happened, TimeOfDay? time = null)
        where TEvent : struct, IEvent => sink.Write(state.Stamp with { Time = time ?? state.Now }, happened);

    private void WriteIf<T, TEvent>(T? value, Func<T, TEvent> toEvent)
        where T : struct
        where TEvent : struct, IEvent
    {
        if (value is { } present)
        {
            Write(toEvent(present));
        }
    }

    private void WriteEach<T, TEvent>(IEnumerable<T> values, Func<T, TEvent> toEvent)
        where TEvent : struct, IEvent
    {
        foreach (var value in values)
        {
            Write(toEvent(value));
        }
    }
}
