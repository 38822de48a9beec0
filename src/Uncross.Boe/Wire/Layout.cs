using static Uncross.Boe.Field;

namespace Uncross.Boe;

/// <summary>What follows the header in one type of message.</summary>
/// <param name="Optional">Null if it has no bitfield.</param>
internal sealed record Layout(Field[] Body, Field[][]? Optional = null)
{
    private static readonly Layout Empty = new([]);
    private static readonly Layout OfAnOrder = Report(ClOrdId, OrderId);
    private static readonly Layout OfAReject = Report(ClOrdId, Reason, Text);

    private static readonly Dictionary<MessageType, Layout> All = new()
    {
        [MessageType.LogoutRequest] = Empty,
        [MessageType.ClientHeartbeat] = Empty,
        [MessageType.ServerHeartbeat] = Empty,
        [MessageType.ReplayComplete] = Empty,
        [MessageType.NewOrder] = new([ClOrdId, Field.Side, OrderQty], Bitfields.OfNewOrder),
        [MessageType.CancelOrder] = new([OrigClOrdId], Bitfields.OfCancel),
        [MessageType.ModifyOrder] = new([ClOrdId, OrigClOrdId], Bitfields.OfModify),
        [MessageType.PurgeOrders] = new([Reserved], Bitfields.OfPurge) { HasRiskGroups = true },
        [MessageType.OrderAcknowledgment] = OfAnOrder,
        [MessageType.OrderModified] = OfAnOrder,
        [MessageType.OrderRejected] = OfAReject,
        [MessageType.UserModifyRejected] = OfAReject,
        [MessageType.CancelRejected] = OfAReject,
        [MessageType.OrderRestated] = Report(ClOrdId, OrderId, Reason),
        [MessageType.OrderCancelled] = Report(ClOrdId, Reason),
        [MessageType.OrderExecution] = Report(
            ClOrdId, ExecId, LastShares, LastPx, LeavesQty, BaseLiquidity, SubLiquidity, ContraBroker),
        [MessageType.TradeCancelOrCorrect] = Report(
            ClOrdId, OrderId, ExecId, Field.Side, BaseLiquidity, ClearingFirm, ClearingAccount, LastShares, LastPx,
            CorrectedPrice, OrigTime),
        [MessageType.MassCancelAcknowledgment] = new([TransactionTime, MassCancelId, CancelledOrderCount, Reserved]),
        [MessageType.PurgeRejected] = Report(Reason, Text),
    };

    /// <summary>Whether a count and that many risk groups stand between the bitfield and the optional fields.</summary>
    public bool HasRiskGroups { get; private init; }

    /// <summary>Null for the <see cref="LoginMessages"/>, and for a type that BOE does not have.</summary>
    public static Layout? Of(MessageType type) => All.GetValueOrDefault(type);

    private static Layout Report(params Field[] fields) =>
        new([TransactionTime, .. fields, Reserved], Bitfields.OfReports);
}
