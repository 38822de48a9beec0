namespace Uncross.Boe;

/// <summary>Sends a session its reports in BOE, and closes the requests that they answer.</summary>
internal sealed class ReportSender(SessionContext session, RequestHandler requests) : IReportSink
{
    private readonly BoeMessage _message = new();

    public void Report(OrderReport report)
    {
        if (Open(report.Origin, report.Answers) is { } request)
        {
            session.Open.Close(request);
        }

        if (TypeOf(report) is { } type)
        {
            Write(type, report);
            var unit = session.Members.Units.UnitOf(report.Symbol, session.Venue.ListingOf(report.Symbol));
            session.Sequenced.Add(_message, unit);
        }
    }

    public void Reject(Symbol symbol, Stamp stamp, Rejected rejected, Origin? origin)
    {
        if (Open(origin, rejected.Request) is { } request)
        {
            requests.Reject(request, ReasonCodes.Of(rejected.Reason), rejected.Text, Moment.Of(stamp));
        }
    }

    public void ReportOthersOrder(Symbol symbol, Stamp stamp, string id, CommandType type, Origin origin)
    {
        if (Open(origin, type) is { } request)
        {
            const string Text = "It acted on another session's order with this ClOrdID.";
            requests.Reject(request, ReasonCodes.UnknownOrder, Text, Moment.Of(stamp));
        }
    }

    private OpenRequest? Open(Origin? origin, CommandType? type) =>
        origin is not null && session.Open.IsOwn(origin) && session.Open.Find(origin.Number) is { } request
        && request.Command.Type == type
            ? request
            : null;

    /// <summary>Null for a report that the session does not get.</summary>
    private MessageType? TypeOf(OrderReport report) => report.Kind switch
    {
        ReportKind.Accepted => MessageType.OrderAcknowledgment,
        ReportKind.Replaced => MessageType.OrderModified,
        ReportKind.Filled => MessageType.OrderExecution,
        ReportKind.Cancelled when report.Reason == CancelReason.Replaced => MessageType.OrderModified,
        ReportKind.Cancelled when report.IsOnlyAcknowledgedTo(session.Id) => null,
        ReportKind.Cancelled => MessageType.OrderCancelled,

        // An order of which Market Close has matched nothing gets only its cancel.
        ReportKind.MatchedForClose when report.Order.Leaves == 0 => null,
        ReportKind.MatchedForClose or ReportKind.Decremented => MessageType.OrderRestated,
        _ => session.Admission.Session.TradeCorrections ? MessageType.TradeCancelOrCorrect : null,
    };

    private void Write(MessageType type, OrderReport report)
    {
        var order = report.Order;
        var message = _message;
        message.Start(type);
        OrderFields.Describe(message, order.Id, order.Terms, order.Echo, report.Stamp.Date);
        message.Set(Field.TransactionTime, BoeTime.Of(Moment.Of(report.Stamp)));
        message.Set(Field.OrderId, (long)Base36.NumberOf(order.OrderId));
        message.Set(Field.LeavesQty, order.Leaves);
        message.Set(Field.LastShares, report.Qty);
        message.Set(Field.CumQty, order.Filled);
        message.Set(Field.AvgPx, order.Filled == 0 ? 0 : order.Paid / order.Filled);
        message.Set(Field.BaseLiquidity, LiquidityCodes.BaseOf(report, hasWaiting: true));
        if (order.Leaves > 0 && report.Liquidity != Liquidity.Removed && order.Placement is { } placement)
        {
            message.Set(Field.DisplayPrice, placement.ShownUnits);
            message.Set(Field.WorkingPrice, placement.WorkingUnits);
        }

        switch (report.Kind)
        {
            case ReportKind.Replaced:
                message.Set(Field.OrigClOrdId, report.OldId);
                break;
            case ReportKind.Cancelled:
                message.Set(Field.OrigClOrdId, order.Id);
                message.Set(Field.Reason, ReasonCodes.Of(report));
                var isModified = type == MessageType.OrderModified && report.Origin?.Session == session.Id.Name;
                message.Set(Field.ClOrdId, isModified ? report.Origin!.RequestId : order.Id);
                break;
            case ReportKind.Decremented:
                message.Set(Field.Reason, RestatedBecause.MatchPrevention);
                break;
            case ReportKind.MatchedForClose:
                message.Set(Field.Reason, RestatedBecause.MarketClose);
                message.Set(Field.CmcMatchQty, report.MatchedQty);
                break;
            case ReportKind.Filled or ReportKind.Busted or ReportKind.Corrected:
                WriteTrade(report, report.Trade!);
                break;
        }
    }

    private void WriteTrade(OrderReport report, ReportedTrade trade)
    {
        var message = _message;
        message.Set(Field.ExecId, (long)session.Venue.ExecutionIdsOf(report.Symbol).OfTrade(trade.Id, trade.Kind));
        message.Set(Field.LastPx, trade.Price);
        message.Set(Field.SubLiquidity, LiquidityCodes.SubOf(report) ?? '\0');
        message.Set(Field.ContraBroker, Roster.CboeCompId);
        message[Field.FeeCode][0] = message[Field.BaseLiquidity][0];
        message[Field.FeeCode][1] = message[Field.SubLiquidity][0];
        message.Set(Field.CorrectedPrice, report.CorrectedPrice);
        message.Set(Field.CorrectedSize, report.CorrectedPrice is null ? 0 : report.Qty);
        message.Set(Field.OrigTime, BoeTime.Of(trade.At));
    }
}
