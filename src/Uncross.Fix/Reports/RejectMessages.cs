namespace Uncross.Fix;

/// <summary>Writes the message that refuses a request.</summary>
internal static class RejectMessages
{
    private static readonly int[] ZeroTags = [Tags.LeavesQty, Tags.CumQty, Tags.AvgPx, Tags.LastShares, Tags.LastPx];
    private static readonly int[] CopiedTags = [Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.TimeInForce];

    public static Message Of(
        OrderRequest request, Blotter blotter, string execId, Moment at, RejectReason reason, string text)
    {
        var message = request.IsNew
            ? OrderReject(request, execId, reason)
            : CancelReject(request, blotter.Find(request.Symbol, request.OrderId), reason);
        message.Put(Tags.ClOrdID, request.ClOrdId);
        message.Put(Tags.TransactTime, at);
        message.Put(Tags.Text, text);
        ReportMessages.Echo(message, request.Echo().Where(tag => request.IsNew || SubIds.IsOurs(tag.Key)));
        return message;
    }

    private static Message OrderReject(OrderRequest request, string execId, RejectReason reason)
    {
        var report = Fields.NewMessage(MsgTypes.ExecutionReport);
        report.Put(Tags.OrderID, FixValues.NoOrder);
        report.Put(Tags.ExecID, execId);
        report.Put(Tags.ExecTransType, ExecTransTypes.New);
        report.Put(Tags.ExecType, ExecTypes.Rejected);
        report.Put(Tags.OrdStatus, OrdStatuses.Rejected);

        // Only a cross has no side of its own, which is echoed over this.
        report.Put(Tags.Side, FixSides.Cross);
        foreach (var tag in ZeroTags)
        {
            report.Put(tag, 0);
        }

        foreach (var tag in CopiedTags)
        {
            report.Put(tag, request.Message.Find(tag));
        }

        report.Put(Tags.OrdRejReason, reason switch
        {
            RejectReason.NotListed => OrdRejReasons.UnknownSymbol,
            RejectReason.MarketClosed => OrdRejReasons.ExchangeClosed,
            RejectReason.LimitExceeded => OrdRejReasons.OrderExceedsLimit,
            RejectReason.OutsideWindow => OrdRejReasons.TooLateToEnter,
            RejectReason.DuplicateId => OrdRejReasons.DuplicateOrder,
            _ => OrdRejReasons.BrokerOption,
        });
        return report;
    }

    private static Message CancelReject(OrderRequest request, MemberOrder? order, RejectReason reason)
    {
        var isCancel = request.Type == CommandType.Cancel;
        var reject = Fields.NewMessage(MsgTypes.OrderCancelReject);
        reject.Put(Tags.OrderID, order?.OrderId ?? FixValues.NoOrder);
        reject.Put(Tags.OrigClOrdID, request.OrderId);
        reject.Put(Tags.OrdStatus, order is null ? OrdStatuses.Rejected : ReportMessages.StatusOf(order));
        reject.Put(Tags.CxlRejResponseTo, isCancel ? CxlRejResponsesTo.Cancel : CxlRejResponsesTo.Replace);
        reject.Put(Tags.CxlRejReason, reason switch
        {
            RejectReason.TooLateToCancel => CxlRejReasons.TooLateToCancel,
            RejectReason.UnknownOrder or RejectReason.NotListed => CxlRejReasons.UnknownOrder,
            _ => CxlRejReasons.BrokerOption,
        });
        return reject;
    }
}
