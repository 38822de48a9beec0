namespace Uncross.Fix;

/// <summary>Writes the message that refuses a request.</summary>
internal static class RejectMessages
{
    private static readonly int[] ZeroTags = [Tags.LeavesQty, Tags.CumQty, Tags.AvgPx, Tags.LastShares, Tags.LastPx];
    private static readonly int[] CopiedTags = [Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.TimeInForce];

    public static Message Of(OrderRequest request, Blotter blotter, string execId, Moment at, RefusedException refusal)
    {
        var message = request.IsNew
            ? OrderReject(request, execId, refusal)
            : CancelReject(request, OrderOf(request, blotter, refusal.Reason), refusal.Reason);
        message.Echo(Tags.ClOrdID, request.ClOrdId);
        message.Put(Tags.TransactTime, at);
        message.Put(Tags.Text, message.Find(Tags.Text) ?? refusal.Message);
        ReportMessages.Echo(message, request.Echo().Where(tag => request.IsNew || SubIds.IsOurs(tag.Key)));
        return message;
    }

    /// <summary>A session-level Reject (35=3).</summary>
    public static Message OfMessage(ulong seq, string? type, Flaw flaw)
    {
        var reject = Fields.NewMessage(MsgTypes.Reject);
        reject.Put(Tags.RefSeqNum, long.CreateSaturating(seq));
        reject.Echo(Tags.RefMsgType, type);
        reject.Put(Tags.SessionRejectReason, flaw.Reason);
        reject.Put(Tags.Text, flaw.Text);
        if (flaw.Tag is { } tag)
        {
            reject.Put(Tags.RefTagID, tag);
        }

        return reject;
    }

    /// <summary>A business message reject (35=j).</summary>
    public static Message OfBusiness(Message request, string reason, string text)
    {
        var reject = Fields.NewMessage(MsgTypes.BusinessMessageReject);
        reject.Echo(Tags.RefSeqNum, request.Header.Find(Tags.MsgSeqNum));
        reject.Echo(Tags.RefMsgType, request.Type());
        reject.Echo(Tags.BusinessRejectRefID, request.Find(Tags.SecurityStatusReqID) ?? request.Find(Tags.ClOrdID));
        reject.Put(Tags.BusinessRejectReason, reason);
        reject.Put(Tags.Text, text);
        return reject;
    }

    /// <summary>An execution report that is about no order.</summary>
    public static Message OfNoOrder(string execId)
    {
        var report = Fields.NewMessage(MsgTypes.ExecutionReport);
        report.Put(Tags.OrderID, FixValues.NoOrder);
        report.Put(Tags.ExecID, execId);
        report.Put(Tags.ExecTransType, ExecTransTypes.New);
        report.Put(Tags.ExecType, ExecTypes.Rejected);
        report.Put(Tags.OrdStatus, OrdStatuses.Rejected);
        foreach (var tag in ZeroTags)
        {
            report.Put(tag, 0);
        }

        return report;
    }

    /// <summary>An order reject that says only why.</summary>
    public static Message OfOrder(string execId, RefusedException refusal)
    {
        var report = OfNoOrder(execId);
        report.Put(Tags.Text, refusal.Message);
        report.Put(Tags.OrdRejReason, refusal.Reason switch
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

    private static Message OrderReject(OrderRequest request, string execId, RefusedException refusal)
    {
        var report = OfOrder(execId, refusal);

        // Only a cross has no side of its own, which is echoed over this.
        report.Put(Tags.Side, FixSides.Cross);
        foreach (var tag in CopiedTags)
        {
            report.Echo(tag, request.Message.Find(tag));
        }

        return report;
    }

    private static MemberOrder? OrderOf(OrderRequest request, Blotter blotter, RejectReason reason)
    {
        if (request.IsByOrderId)
        {
            return request.Named is { } named ? blotter.FindByOrderId(named.OrderId) : null;
        }

        if (request.Symbol != default)
        {
            return blotter.FindLatest(request.Symbol, request.OrderId);
        }

        return reason == RejectReason.NotListed ? null : blotter.FindLatest(null, request.OrderId);
    }

    /// <summary>Null if the order is live, and still has the id by which the request knows it.</summary>
    private static string? WhyTooLate(OrderRequest request, MemberOrder? order) => order switch
    {
        null => null,
        { WasCancelled: true } => "Too late: the order has been cancelled, or has expired.",
        { Leaves: 0 } => "Too late: the order has been filled.",
        _ when order.Id != request.OrderId => $"Too late: the order has been replaced, and is now '{order.Id}'.",
        _ => null,
    };

    private static Message CancelReject(OrderRequest request, MemberOrder? order, RejectReason reason)
    {
        var isCancel = request.Type == CommandType.Cancel;
        var reject = Fields.NewMessage(MsgTypes.OrderCancelReject);
        reject.Put(Tags.OrderID, order?.OrderId ?? FixValues.NoOrder);
        reject.Put(Tags.OrigClOrdID, request.OrderId);
        reject.Echo(Tags.OrigClOrdID, request.Message.Find(Tags.OrigClOrdID));
        reject.Put(Tags.OrdStatus, order is null ? OrdStatuses.Rejected : ReportMessages.StatusOf(order));
        reject.Put(Tags.CxlRejResponseTo, isCancel ? CxlRejResponsesTo.Cancel : CxlRejResponsesTo.Replace);
        var whyTooLate = WhyTooLate(request, order);
        reject.Put(Tags.Text, whyTooLate);
        reject.Put(Tags.CxlRejReason, reason switch
        {
            _ when whyTooLate is not null => CxlRejReasons.TooLateToCancel,
            RejectReason.TooLateToCancel => CxlRejReasons.TooLateToCancel,
            RejectReason.UnknownOrder or RejectReason.NotListed => CxlRejReasons.UnknownOrder,
            _ => CxlRejReasons.BrokerOption,
        });
        return reject;
    }
}
