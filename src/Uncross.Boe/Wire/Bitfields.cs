using static Uncross.Boe.Field;

namespace Uncross.Boe;

/// <summary>
/// The optional fields of each message: a row for each byte of its bitfield, and in each row the lowest bit first. The
/// tables of equities and of options never disagree, so these have both.
/// </summary>
internal static class Bitfields
{
    public static Field[][] OfNewOrder { get; } =
    [
        [ClearingFirm, ClearingAccount, Field.Price, ExecInst, OrdType, Field.TimeInForce, MinQty, MaxFloor],
        [Field.Symbol, SymbolSfx, None, None, None, None, Capacity, RoutingInst],
        [Account, DisplayIndicator, None, DiscretionAmount, PegDifference, PreventMatch, LocateReqd, ExpireTime],
        [MaturityDate, StrikePrice, PutOrCall, RiskReset, OpenClose, CmtaNumber, TargetPartyId],
        [SessionEligibility, AttributedQuote, None, ExtExecInst],
        [DisplayRange, StopPx, RoutStrategy, RouteDeliveryMethod, ExDestination, EchoText, AuctionId, RoutingFirmId],
        [None, RiskGroupId],
        [
            None, None, ClearingOptionalData, ClientIdAttr,
            FrequentTraderId, Compression, FloorDestination, FloorRoutingInst,
        ],
        [OrderOrigin, Ors, PriceType, None, None, None, CrossTradeFlag],
        [Held, LocateBroker, CmcSessions, StepUpAmount],
    ];

    public static Field[][] OfCancel { get; } =
    [
        [ClearingFirm, None, None, RiskRoot, MassCancelId, RoutingFirmId],
        [MassCancelInst, None, None, SendTime],
    ];

    public static Field[][] OfModify { get; } =
    [
        [ClearingFirm, None, OrderQty, Field.Price, OrdType, CancelOrigOnReject, ExecInst, Field.Side],
        [MaxFloor, StopPx, RoutingFirmId, None, None, None, None, LocateBroker],
    ];

    public static Field[][] OfPurge { get; } =
    [
        [ClearingFirm, None, MassCancelInst, RiskRoot, MassCancelId, RoutingFirmId],
        [Field.Symbol, SymbolSfx, None, None, None, None, SendTime, MatchingUnit],
    ];

    public static Field[][] OfReports { get; } =
    [
        [Field.Side, PegDifference, Field.Price, ExecInst, OrdType, Field.TimeInForce, MinQty, MaxRemovePct],
        [Field.Symbol, SymbolSfx, None, None, None, None, Capacity, ContraTrader],
        [Account, ClearingFirm, ClearingAccount, DisplayIndicator, MaxFloor, DiscretionAmount, OrderQty, PreventMatch],
        [MaturityDate, StrikePrice, PutOrCall, OpenClose, None, CorrectedSize],
        [OrigClOrdId, LeavesQty, LastShares, LastPx, DisplayPrice, WorkingPrice, BaseLiquidity, ExpireTime],
        [SecondaryOrderId, None, ContraCapacity, AttributedQuote, ExtExecInst],
        [SubLiquidity],
        [FeeCode, EchoText, StopPx, RoutingInst, RoutStrategy, RouteDeliveryMethod, ExDestination],
        [MarketingFeeCode, TargetPartyId, AuctionId, None, None, CmtaNumber, CrossType, CrossPrioritization],
        [CrossId, AllocQty, GiveUpFirmId, RoutingFirmId, None, CrossExclusion],
        [],
        [None, None, None, TradeDate, None, None, None, ClearingOptionalData],
        [CumQty, DayOrderQty, DayCumQty, AvgPx, DayAvgPx],
        [],
        [None, None, None, MassCancelId],
        [],
        [],
        [None, None, Subreason, CrossTradeFlag, None, None, LocateBroker],
        [None, None, None, CmcSessions, None, CmcMatchQty, StepUpAmount],
    ];

    /// <param name="bit">From 0, counting through all the bytes.</param>
    public static Field FieldAt(this Field[][] table, int bit)
    {
        var (row, column) = Math.DivRem(bit, 8);
        return row < table.Length && column < table[row].Length ? table[row][column] : None;
    }
}
