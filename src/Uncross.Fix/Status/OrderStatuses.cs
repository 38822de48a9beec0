namespace Uncross.Fix;

/// <summary>
/// Answers order status requests (35=H) from the session's own blotter, which holds no other's orders.
/// </summary>
internal sealed class OrderStatuses(Venue venue, Blotter blotter, FixDialect dialect)
{
    public Message Answer(Message request)
    {
        if (!request.IsSetField(Tags.ClOrdID) && !request.IsSetField(Tags.OrderID))
        {
            throw new QuickFix.RequiredTagMissing(Tags.ClOrdID);
        }

        try
        {
            var report = Find(request) is { } order
                ? Known(request, order)
                : Unknown(request);
            report.Put(Tags.ExecTransType, ExecTransTypes.Status);
            return report;
        }
        catch (VenueException error)
        {
            return RejectMessages.OfBusiness(request, BusinessRejectReasons.ApplicationNotAvailable, error.Message);
        }
    }

    private Message Unknown(Message request)
    {
        var report = RejectMessages.OfNoOrder(FixValues.NoExecution);
        report.Put(Tags.Symbol, FixValues.NoSymbol);
        Instruments.Echo(request, report);
        report.Echo(Tags.ClOrdID, request.Find(Tags.ClOrdID));
        report.Echo(Tags.Side, request.Find(Tags.Side) ?? FixSides.Undisclosed);
        report.Put(Tags.OrdRejReason, OrdRejReasons.UnknownOrder);
        const string Text = "This member has no such order, or has live ones with that id in several symbols.";
        report.Put(Tags.Text, dialect.TextOf(ReasonCodes.UnknownOrder, Text));
        return report;
    }

    private Message Known(Message request, MemberOrder order)
    {
        // In FIX 4.2, the ExecType of a status report repeats its OrdStatus.
        var status = ReportMessages.StatusOf(order);
        var report = ReportMessages.Execution(order, FixValues.NoExecution, venue.Clock.Now, status, status);
        if (request.Find(Tags.ClOrdID) is { } asked && asked != order.Id)
        {
            report.Echo(Tags.OrigClOrdID, asked);
        }

        return report;
    }

    private MemberOrder? Find(Message request)
    {
        if (request.Find(Tags.OrderID) is { } orderId && blotter.FindByOrderId(orderId) is { } order)
        {
            return order;
        }

        try
        {
            return request.Find(Tags.ClOrdID) is { } id
                ? blotter.FindLatest(Instruments.Find(request, venue.Listings), id)
                : null;
        }
        catch (RefusedException)
        {
            // No order can be in a symbol that is not listed.
            return null;
        }
    }
}
