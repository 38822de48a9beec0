using System.Globalization;

namespace Uncross.Fix;

/// <summary>Writes the messages that tell a member about its orders.</summary>
internal static class ReportMessages
{
    /// <summary>All of the report that is the same in both dialects.</summary>
    public static Message Of(OrderReport report, FixDialect dialect)
    {
        var order = report.Order;
        var execId = dialect.ExecIdOf(report);
        var at = Moment.Of(report.Stamp);
        if (report.Kind is ReportKind.Busted or ReportKind.Corrected)
        {
            var amendment = About(order, MsgTypes.TradeCancelCorrect, execId, at);
            var isBust = report.Kind == ReportKind.Busted;
            amendment.Put(Tags.ExecTransType, isBust ? ExecTransTypes.Cancel : ExecTransTypes.Correct);
            amendment.Put(Tags.ExecRefID, dialect.ExecIdOf(report with { Kind = ReportKind.Filled }));
            amendment.Put(Tags.LastShares, report.Qty);
            amendment.Put(Tags.LastPx, report.Trade!.Price);
            amendment.Put(CboeTags.CorrectedPrice, report.CorrectedPrice);
            return amendment;
        }

        var message = Execution(order, execId, at, ExecTypeOf(report), StatusOf(report));
        message.Put(Tags.LastShares, report.Qty);
        message.Put(Tags.LastPx, report.Trade?.Price);
        message.Put(Tags.OrigClOrdID, report.Kind == ReportKind.Cancelled ? order.Id : report.OldId);
        message.Put(Tags.ExecRestatementReason, report.Kind switch
        {
            ReportKind.Decremented => RestatementReasons.PartialDecline,
            ReportKind.MatchedForClose => RestatementReasons.MarketClose,
            _ => null,
        });
        return message;
    }

    /// <summary>An execution report with the order as it now stands. The caller adds what is special to it.</summary>
    public static Message Execution(MemberOrder order, string execId, Moment at, string execType, string status)
    {
        var report = About(order, MsgTypes.ExecutionReport, execId, at);
        report.Put(Tags.ExecTransType, ExecTransTypes.New);
        report.Put(Tags.ExecType, execType);
        report.Put(Tags.OrdStatus, status);
        report.Put(Tags.OrderQty, order.Terms.Qty);
        report.Put(Tags.OrdType, OrdTypeOf(order));
        report.Put(Tags.Price, order.Terms.Limit);
        report.Put(Tags.StopPx, order.Terms.Stop);
        report.Put(Tags.TimeInForce, report.Find(Tags.TimeInForce) ?? $"{CboeLetters.LetterOf(order.Terms.Tif)}");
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
        message.Put(Tags.Side, $"{CboeLetters.LetterOf(order.Terms.Side)}");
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
        // A key below zero is a field that only BOE has.
        foreach (var (tag, value) in tags.Where(echoed => echoed.Key > 0))
        {
            QuickFix.FieldMap part = SubIds.IsOurs(tag) ? message.Header : message;
            part.Echo(tag, value);
        }
    }

    // An order on the close keeps its own spelling, unless a replace has made it the other kind.
    private static string OrdTypeOf(MemberOrder order)
    {
        var fitting = order.Terms.IsMarket ? OrdTypes.MarketOnClose : OrdTypes.LimitOnClose;
        return order.Echo.GetValueOrDefault(Tags.OrdType) == fitting ? fitting : OrderFields.TypeOf(order.Terms);
    }

    private static string ExecTypeOf(OrderReport report) => report.Kind switch
    {
        ReportKind.Accepted => ExecTypes.New,
        ReportKind.Replaced => ExecTypes.Replaced,
        ReportKind.Cancelled => ExecTypes.Cancelled,
        ReportKind.Filled => report.Order.Leaves > 0 ? ExecTypes.PartialFill : ExecTypes.Fill,
        _ => ExecTypes.Restated,
    };

    private static string StatusOf(OrderReport report) => report switch
    {
        { Kind: ReportKind.Replaced } => report.Order.Filled > 0 ? OrdStatuses.PartiallyFilled : OrdStatuses.Replaced,
        { Kind: not ReportKind.Filled, Order.Leaves: 0 } => OrdStatuses.Cancelled,
        _ => StatusOf(report.Order),
    };
}
