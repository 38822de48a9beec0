namespace Uncross.Market;

/// <summary>What is due at a symbol's next deadline.</summary>
internal enum Milestone : byte
{
    Queuing = 0,
    PreMarket = 1,
    OpeningAuction = 2,
    RegularHours = 3,
    OpeningProcess = 4,
    Pause = 5,
    HaltAuction = 6,
    IpoAuction = 7,
    VolatilityClose = 8,
    ClosingAuction = 9,
    EndOfRegularHours = 10,
    EndOfDay = 11,
}

internal static class Milestones
{
    public static Milestone At(MarketState state, TimeOfDay deadline)
    {
        if (state.Halt?.Period is { } period && period.Until == deadline)
        {
            return period.Auction switch
            {
                TradeKind.Ipo => Milestone.IpoAuction,
                TradeKind.VolatilityClose => Milestone.VolatilityClose,
                _ => Milestone.HaltAuction,
            };
        }

        if (TradingDay.NextStageAt(state) == deadline)
        {
            return EndOfStage(state);
        }

        return LimitStates.PauseAt(state) == deadline ? Milestone.Pause : Milestone.OpeningProcess;
    }

    private static Milestone EndOfStage(MarketState state)
    {
        var hasAuctions = state.IsOurListing && !state.IsHalted;
        return state.Stage switch
        {
            Stage.Night => Milestone.Queuing,
            Stage.Queuing => Milestone.PreMarket,
            Stage.PreMarket when hasAuctions && !state.Timetable.OpenSuspended => Milestone.OpeningAuction,
            Stage.PreMarket => Milestone.RegularHours,
            Stage.Regular when hasAuctions && !state.Timetable.CloseSuspended => Milestone.ClosingAuction,
            Stage.Regular => Milestone.EndOfRegularHours,
            _ => Milestone.EndOfDay,
        };
    }
}
