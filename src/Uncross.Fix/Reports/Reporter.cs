using System.Globalization;

namespace Uncross.Fix;

/// <summary>Writes the messages that tell a member about its orders.</summary>
internal sealed class Reporter(Blotter blotter, Action<Message> send)
{
    /// <summary>An execution report with the order as it now stands. The caller adds what is special to it.</summary>
    public static Message Report(MemberOrder order, string execId, Moment at, string execType, string? status = null)
    {
        var report = About(order, "8", execId, at);
        report.Put(Tags.ExecTransType, "0");
        report.Put(Tags.ExecType, execType);
        report.Put(Tags.OrdStatus, status ?? order.Status);
        report.Put(Tags.OrderQty, order.Terms.Qty);
        report.Put(Tags.OrdType, OrderFields.TypeOf(order.Terms));
        report.Put(Tags.Price, order.Terms.Limit);
        report.Put(Tags.StopPx, order.Terms.Stop);
        report.Put(Tags.TimeInForce, $"{OrderFields.TimesInForce[(int)order.Terms.Tif]}");
        report.Put(Tags.LastShares, 0);
        report.Put(Tags.LastPx, 0);
        return report;
    }

    public static Message About(MemberOrder order, string messageType, string execId, Moment at)
    {
        var message = Fields.NewMessage(messageType);
        message.Put(Tags.OrderID, order.OrderId);
        message.Put(Tags.ClOrdID, order.Id);
        message.Put(Tags.ExecID, execId);
        message.Put(Tags.Symbol, order.Symbol);
        message.Put(Tags.Side, order.Terms.Side switch { Side.Buy => "1", Side.Sell => "2", _ => "5" });
        message.Put(Tags.LeavesQty, order.Leaves);
        message.Put(Tags.CumQty, order.Filled);
        message.Put(Tags.AvgPx, order.AveragePrice.ToString("0.00######", CultureInfo.InvariantCulture));
        message.Put(Tags.TransactTime, at);
        Echo(message, order.Echo);
        return message;
    }

    public void Send(Message message) => send(message);

    public void Reject(Request request, string execId, Moment at, RejectReason reason, string text)
    {
        var message = request.IsNew ? OrderReject(request, execId, reason) : CancelReject(request, reason);
        message.Put(Tags.ClOrdID, request.ClOrdId);
        message.Put(Tags.TransactTime, at);
        message.Put(Tags.Text, text);
        Echo(message, request.Echo().Where(tag => request.IsNew || IsHeader(tag.Key)));
        send(message);
    }

    private static bool IsHeader(int tag) => SubIds.Swapped.Any(pair => pair.Ours == tag);

    private static void Echo(Message message, IEnumerable<KeyValuePair<int, string>> tags)
    {
        foreach (var (tag, value) in tags)
        {
            (IsHeader(tag) ? message.Header : (QuickFix.FieldMap)message).Put(tag, value);
        }
    }

    private static Message OrderReject(Request request, string execId, RejectReason reason)
    {
        var report = Fields.NewMessage("8");
        report.Put(Tags.OrderID, "NONE");
        report.Put(Tags.ExecID, execId);
        report.Put(Tags.ExecType, "8");
        report.Put(Tags.OrdStatus, "8");
        report.Put(Tags.Side, "8");
        foreach (var tag in (int[])[Tags.ExecTransType, Tags.LeavesQty, Tags.CumQty, Tags.AvgPx, Tags.LastShares, Tags.LastPx])
        {
            report.Put(tag, 0);
        }

        foreach (var tag in (int[])[Tags.OrderQty, Tags.OrdType, Tags.Price, Tags.StopPx, Tags.TimeInForce])
        {
            report.Put(tag, request.Message.Find(tag));
        }

        report.Put(Tags.OrdRejReason, reason switch
        {
            RejectReason.NotListed => 1,
            RejectReason.MarketClosed => 2,
            RejectReason.LimitExceeded => 3,
            RejectReason.OutsideWindow => 4,
            RejectReason.DuplicateId => 6,
            _ => 0,
        });
        return report;
    }

    private Message CancelReject(Request request, RejectReason reason)
    {
        var (reject, order) = (Fields.NewMessage("9"), blotter.Find(request.Symbol, request.OrderId));
        reject.Put(Tags.OrderID, order?.OrderId ?? "NONE");
        reject.Put(Tags.OrigClOrdID, request.OrderId);
        reject.Put(Tags.OrdStatus, order?.Status ?? "8");
        reject.Put(Tags.CxlRejResponseTo, request.Type == CommandType.Cancel ? 1 : 2);
        reject.Put(Tags.CxlRejReason, reason switch
        {
            RejectReason.TooLateToCancel => 0,
            RejectReason.UnknownOrder or RejectReason.NotListed => 1,
            _ => 2,
        });
        return reject;
    }
}
