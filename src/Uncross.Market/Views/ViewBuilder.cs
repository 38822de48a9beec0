namespace Uncross.Market;

/// <summary>Copies what outsiders may see out of the state.</summary>
internal static class ViewBuilder
{
    public static SymbolStatus Status(SymbolMarket market, MarketState state, Listing listing) =>
        new(market.Symbol, listing, market.Now.Date, market.Now.Time, market.Now.Seq, state.Announced.Phase)
        {
            Auction = state.Announced.Auction,
            HaltReason = Phases.ReasonFor(state, state.Announced.Phase),
            ShortSaleTest = state.IsShortSaleTestOn,
            HasExpired = state.HasExpired,
            MarketCloseSessions = state.DayKind == DayKind.Closed ? SessionTimes.None : state.MarketCloseSessions,
            MarketCloseQty = state.MarketClose.MatchedQty,
            NextDeadline = NextMilestone(state),
            Next = NextMilestone(state) is { } deadline ? Milestones.At(state, deadline) : null,
            Nbbo = state.Nbbo,
            Bands = state.Bands,
            Collars = HaltCollars.AreInForce(state) ? HaltCollars.Of(state) : null,
            LimitState = state.LimitState,
            PreviousClose = state.Tape.PreviousClose,
            OfficialOpen = state.Tape.OfficialOpen,
            OfficialClose = state.Tape.OfficialClose,
            LastSale = state.Tape.LastSale,
            Volume = state.Tape.Volume,
            Update = state.Updates.Latest is { } update && IsStillToRun(state, update.Kind) ? update : null,
        };

    public static List<DepthLevel> Depth(BookSide book, int levels)
    {
        // A slid order shows one tick behind its level, so one extra price is gathered to be sure that the last one
        // wanted is complete.
        var depth = new List<DepthLevel>();
        var level = book.Search.ShownFrom(book.Levels.Best);
        while (level is not null && depth.Count <= levels)
        {
            Add(new DepthLevel(level.Price, level.ShownQty, level.ShownOrders));
            Add(new DepthLevel(level.SlidPrice, level.SlidQty, level.SlidOrders));
            level = book.Search.ShownFrom(level.Worse);
        }

        return depth[..Math.Min(levels, depth.Count)];

        void Add(DepthLevel more)
        {
            if (more.Orders > 0 && depth is [.., var last] && last.Price == more.Price)
            {
                depth[^1] = new DepthLevel(last.Price, last.Qty + more.Qty, last.Orders + more.Orders);
            }
            else if (more.Orders > 0)
            {
                depth.Add(more);
            }
        }
    }

    /// <summary>Leaves out the deadlines that would give away an order, such as a hidden order's expiry.</summary>
    private static TimeOfDay? NextMilestone(MarketState state)
    {
        var next = new[]
        {
            TradingDay.NextStageAt(state),
            LimitStates.PauseAt(state),
            OpeningProcess.NextDeadline(state),
            state.Halt?.Period?.Until ?? Deadlines.Never,
        }.Min();
        return Deadlines.OrNull(next);
    }

    private static bool IsStillToRun(MarketState state, TradeKind auction) => auction switch
    {
        _ when state.IsHalted => auction == state.Announced.Auction,
        TradeKind.Open => state.Stage < Stage.Regular,
        TradeKind.Close => state.Stage == Stage.Regular,
        _ => false,
    };
}
