using System.Globalization;

namespace Uncross.Fix;

/// <summary>Writes the messages that tell a member about its orders.</summary>
internal static class ReportMessages
{
    /// <summary>An execution report with the order as it now stands. The caller adds what is special to it.</summary>
    public static Message Execution(MemberOrder order, string execId, Moment at, string execType, string status)
    {
        var report = About(order, MsgTypes.ExecutionReport, execId, at);
        report.Put(Tags.ExecTransType, ExecTransTypes.New);
        report.Put(Tags.ExecType, execType);
        report.Put(Tags.OrdStatus, status);
        report.Put(Tags.OrderQty, order.Terms.Qty);
        report.Put(Tags.OrdType, report.Find(Tags.OrdType) ?? OrderFields.TypeOf(order.Terms));
        report.Put(Tags.Price, order.Terms.Limit);
        report.Put(Tags.StopPx, order.Terms.Stop);
        report.Put(Tags.TimeInForce, report.Find(Tags.TimeInForce) ?? OrderLifetimes.CodeOf(order.Terms.Tif));
        report.Put(Tags.LastShares, 0);
        report.Put(Tags.LastPx, 0);
        return report;
    }

    /// <summary>A message with the tags that every report of an order has.</summary>
    public static Message About(MemberOrder order, string messageType, string execId, Moment at)
    {
        var message = Fields.NewMessage(messageType);
        message.Put(Tags.OrderID, order.OrderId);
        message.Put(Tags.ClOrdID, order.Id);
        message.Put(Tags.ExecID, execId);
        message.Put(Tags.Symbol, order.Symbol);
        message.Put(Tags.Side, OrderFields.CodeOf(order.Terms.Side));
        message.Put(Tags.LeavesQty, order.Leaves);
        message.Put(Tags.CumQty, order.Filled);
        message.Put(Tags.AvgPx, order.AveragePrice.ToString("0.00######", CultureInfo.InvariantCulture));
        message.Put(Tags.TransactTime, at);
        Echo(message, order.Echo);
        return message;
    }

    /// <summary>OrdStatus (39).</summary>
    public static string StatusOf(MemberOrder order) => order switch
    {
        { WasCancelled: true } => OrdStatuses.Cancelled,
        { Leaves: 0 } => OrdStatuses.Filled,
        { Filled: > 0 } => OrdStatuses.PartiallyFilled,
        _ => OrdStatuses.New,
    };

    public static void Echo(Message message, IEnumerable<KeyValuePair<int, string>> tags)
    {
        foreach (var (tag, value) in tags)
        {
            QuickFix.FieldMap part = SubIds.IsOurs(tag) ? message.Header : message;
            part.Echo(tag, value);
        }
    }
}
