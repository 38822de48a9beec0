namespace Uncross.Fix;

/// <summary>Writes the answers to a purge and to a mass cancel.</summary>
internal static class KillSwitchMessages
{
    public static Message PurgeAcknowledgment(Message request, Moment at, int cancelled)
    {
        var report = RejectMessages.OfNoOrder(FixValues.NoExecution);
        report.Put(Tags.ExecTransType, ExecTransTypes.Status);
        report.Put(Tags.ExecType, ExecTypes.MassCancelComplete);
        report.Put(Tags.OrdStatus, OrdStatuses.Cancelled);
        report.Echo(Tags.Symbol, request.Find(Tags.Symbol) ?? FixValues.NoSymbol);
        report.Put(Tags.Side, FixSides.Undisclosed);
        report.Put(Tags.TransactTime, at);
        report.Echo(CboeTags.MassCancelID, request.Find(CboeTags.MassCancelID));
        report.Put(CboeTags.CancelledOrderCount, cancelled);
        return report;
    }

    public static Message MassCancelReport(Message request, Moment at, int cancelled)
    {
        var report = Fields.NewMessage(MsgTypes.OrderMassCancelReport);
        int[] echoed = [Tags.ClOrdID, Tags.MassCancelRequestType, Tags.Symbol, Tags.Side];
        Array.ForEach(echoed, tag => report.Echo(tag, request.Find(tag)));
        report.Put(Tags.OrderID, FixValues.NoOrder);
        report.Echo(Tags.MassCancelResponse, request.Find(Tags.MassCancelRequestType));
        report.Put(Tags.TotalAffectedOrders, cancelled);
        report.Put(Tags.TransactTime, at);
        return report;
    }

    /// <summary>The caller adds the text.</summary>
    public static Message Reject(Message request, Moment at, RefusedException refusal)
    {
        if (request.Type() == MsgTypes.OrderMassCancelRequest)
        {
            var report = MassCancelReport(request, at, cancelled: 0);
            report.Put(Tags.MassCancelResponse, MassCancelTypes.Rejected);
            report.Put(Tags.MassCancelRejectReason, refusal.Reason switch
            {
                RejectReason.NotOffered => MassCancelRejectReasons.NotSupported,
                RejectReason.NotListed => MassCancelRejectReasons.UnknownSecurity,
                _ => MassCancelRejectReasons.Other,
            });
            return report;
        }

        var reject = Fields.NewMessage(MsgTypes.OrderCancelReject);
        reject.Put(Tags.OrderID, FixValues.NoOrder);
        reject.Echo(Tags.ClOrdID, request.Find(Tags.ClOrdID));
        reject.Put(Tags.OrdStatus, OrdStatuses.Rejected);
        reject.Put(Tags.CxlRejResponseTo, CxlRejResponsesTo.Cancel);
        reject.Put(Tags.CxlRejReason, CxlRejReasons.BrokerOption);
        reject.Put(Tags.TransactTime, at);
        reject.Echo(CboeTags.MassCancelID, request.Find(CboeTags.MassCancelID));
        return reject;
    }
}
