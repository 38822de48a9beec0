namespace Uncross.Fix;

/// <summary>
/// Turns the journal's events into one member's reports. Nothing else tells a member of an order or a fill, so it makes
/// no difference whether an event is a moment old or was stored while the member, or its node, was away.
/// </summary>
internal sealed class ExecutionReporter(string member, Blotter blotter, OpenRequests open, Action<Message> send)
    : IEventSink
{
    // An ExecID is a number from the journal and one of these letters, so that no two reports share one.
    private const char BuyFill = 'B';
    private const char SellFill = 'S';
    private const char OrderChange = 'E';
    private const char Restatement = 'D';
    private const char BuyAmendment = 'U';
    private const char SellAmendment = 'V';

    private readonly Dictionary<Symbol, WireIds> _allIds = [];
    private Symbol _symbol;
    private Stamp _stamp;

    private WireIds Ids
    {
        get
        {
            if (!_allIds.TryGetValue(_symbol, out var ids))
            {
                ids = new WireIds(_symbol);
                _allIds.Add(_symbol, ids);
            }

            return ids;
        }
    }

    private Moment Now => Moment.Of(_stamp);

    public void Read(Symbol symbol, JournalRecord record)
    {
        _symbol = symbol;
        EventDecoder.Read(record.Commit.Events.Span, this);
        blotter.MoveCursor(symbol, record);
    }

    public void Write<TEvent>(in Stamp stamp, in TEvent happened)
        where TEvent : struct, IEvent
    {
        _stamp = stamp;
        switch (happened)
        {
            case Accepted accepted when accepted.Order.Member == member:
                Accept(accepted);
                break;
            case Rejected { Order: { } key } rejected when key.Member == member:
                Reject(key, rejected);
                break;
            case Replaced replaced when Own(replaced.Order) is { } order:
                Replace(order, replaced);
                break;
            case Cancelled cancelled when Own(cancelled.Order) is { } order:
                Cancel(order, cancelled);
                break;
            case Matched matched when Own(matched.Order) is { } order:
                Restate(order, matched.Qty, isMarketClose: true);
                break;
            case Elected elected when Own(elected.Order) is { } order:
                order.IsElected = true;
                blotter.Keep(_symbol, order, stamp.Date);
                break;
            case Trade trade when trade.Buyer.Order.Member == member || trade.Seller.Order.Member == member:
                Fill(trade);
                break;
            case Busted busted:
                Amend(busted.Buyer, BuyFill, busted.TradeId, busted.Qty, null);
                Amend(busted.Seller, SellFill, busted.TradeId, busted.Qty, null);
                break;
            case Corrected corrected:
                Amend(corrected.Buyer, BuyFill, corrected.TradeId, corrected.Qty, corrected.Price);
                Amend(corrected.Seller, SellFill, corrected.TradeId, corrected.Qty, corrected.Price);
                break;
        }
    }

    private MemberOrder? Own(OrderKey key) => key.Member == member ? blotter.Find(_symbol, key.Id) : null;

    private OrderRequest? Answered(OrderKey key, CommandType type) => open.Take(_symbol, key.Id, type, _stamp.Date);

    private string ExecId(char letter) => Ids.Text(_stamp.Seq) + letter;

    private Message Report(MemberOrder order, string execType, string status) =>
        ReportMessages.Execution(order, ExecId(OrderChange), Now, execType, status);

    private void Reject(OrderKey key, in Rejected rejected)
    {
        if (Answered(key, rejected.Request) is { } request)
        {
            send(RejectMessages.Of(request, blotter, ExecId(OrderChange), Now, rejected.Reason, rejected.Text));
        }
    }

    private void Send(MemberOrder order, Message message)
    {
        blotter.Keep(_symbol, order, _stamp.Date);
        send(message);
    }

    private void Accept(in Accepted accepted)
    {
        var echo = EchoOf(accepted.Order, CommandType.Order);
        var order = NewOrder(Ids.Text(accepted.Number), accepted.Order, accepted.Terms, echo);
        Send(order, Report(order, ExecTypes.New, ReportMessages.StatusOf(order)));
    }

    private Dictionary<int, string> EchoOf(OrderKey key, CommandType type)
    {
        if (Answered(key, type) is { } request)
        {
            return request.Echo();
        }

        open.NoteUsed(key.Id, _stamp.Date);
        return [];
    }

    private MemberOrder NewOrder(string orderId, OrderKey key, OrderTerms terms, Dictionary<int, string> echo) =>
        new() { OrderId = orderId, Symbol = _symbol.Name, Id = key.Id, Terms = terms, Leaves = terms.Qty, Echo = echo };

    private void Replace(MemberOrder order, in Replaced replaced)
    {
        if (order.Terms.IsMarket != replaced.Terms.IsMarket)
        {
            order.Echo.Remove(Tags.OrdType);
        }

        if (Answered(replaced.Order, CommandType.Replace) is { } request)
        {
            request.UpdateEcho(order.Echo);
        }
        else
        {
            open.NoteUsed(replaced.NewId, _stamp.Date);
        }

        blotter.Rename(_symbol, order, replaced.NewId, _stamp.Date);
        order.Terms = replaced.Terms;
        order.Leaves = replaced.Open;
        var status = order.Filled > 0 ? OrdStatuses.PartiallyFilled : OrdStatuses.Replaced;
        var report = Report(order, ExecTypes.Replaced, status);
        report.Put(Tags.OrigClOrdID, replaced.Order.Id);
        Send(order, report);
    }

    private void Cancel(MemberOrder order, in Cancelled cancelled)
    {
        // If Market Close matched part of the order, its Matched event came first and has already restated it.
        var isMarketClose = cancelled.Reason == CancelReason.Unmatched;
        if ((cancelled.Open > 0 || isMarketClose) && order.Leaves > cancelled.Open)
        {
            Restate(order, cancelled.Open, isMarketClose);
        }

        if (cancelled.Open > 0)
        {
            return;
        }

        order.Leaves = 0;
        order.IsCancelled = true;
        var report = Report(order, ExecTypes.Cancelled, OrdStatuses.Cancelled);
        report.Put(Tags.Text, Keywords<CancelReason>.NameOf(cancelled.Reason));
        report.Put(Tags.OrigClOrdID, order.Id);
        if (cancelled.Reason is CancelReason.Requested or CancelReason.Replaced)
        {
            var request = cancelled.Reason == CancelReason.Requested ? CommandType.Cancel : CommandType.Replace;
            report.Put(Tags.ClOrdID, Answered(cancelled.Order, request)?.ClOrdId);
        }

        Send(order, report);
    }

    private void Restate(MemberOrder order, int leaves, bool isMarketClose)
    {
        var removed = order.Leaves - leaves;
        order.Leaves = leaves;
        if (leaves > 0)
        {
            order.Terms = order.Terms with { Qty = order.Terms.Qty - removed };
        }

        var status = leaves > 0 ? ReportMessages.StatusOf(order) : OrdStatuses.Cancelled;
        var reason = isMarketClose ? RestatementReasons.MarketClose : RestatementReasons.PartialDecline;
        var report = ReportMessages.Execution(order, ExecId(Restatement), Now, ExecTypes.Restated, status);
        report.Put(Tags.ExecRestatementReason, reason);
        report.Put(Tags.LastShares, removed);
        Send(order, report);
    }

    private void Fill(in Trade trade)
    {
        if (trade.Kind != TradeKind.Cross)
        {
            Fill(Own(trade.Buyer.Order), BuyFill, trade);
            Fill(Own(trade.Seller.Order), SellFill, trade);
            return;
        }

        // A cross never rests, so its two sides exist only for these reports.
        var echo = EchoOf(trade.Buyer.Order, CommandType.Cross);
        echo.Remove(Tags.Side);
        foreach (var (side, letter) in new[] { (Side.Buy, BuyFill), (Side.Sell, SellFill) })
        {
            var terms = new OrderTerms(side, trade.Qty) { Limit = trade.Price };
            var order = NewOrder(Ids.Text(trade.TradeId) + letter, trade.Buyer.Order, terms, echo);
            Fill(order, letter, trade);
            blotter.KeepPastId(order, _stamp.Date);
        }
    }

    private void Fill(MemberOrder? order, char side, in Trade trade)
    {
        if (order is null)
        {
            return;
        }

        var execId = Ids.Text(trade.TradeId) + side;
        order.Leaves -= trade.Qty;
        order.IsCancelled = false;
        order.AddFill(trade.Qty, trade.Price);
        blotter.KeepFill(execId, order, trade.Price, _stamp.Date);
        var execType = order.Leaves > 0 ? ExecTypes.PartialFill : ExecTypes.Fill;
        var report = ReportMessages.Execution(order, execId, Now, execType, ReportMessages.StatusOf(order));
        report.Put(Tags.LastShares, trade.Qty);
        report.Put(Tags.LastPx, trade.Price);
        report.Put(Tags.Text, $"{Keywords<TradeKind>.NameOf(trade.Kind)} trade {trade.TradeId}");
        Send(order, report);
    }

    /// <param name="newPrice">Null for a bust.</param>
    private void Amend(OrderKey party, char side, long tradeId, int qty, Price? newPrice)
    {
        var fillId = Ids.Text(tradeId) + side;
        if (party.Member != member || blotter.FindFill(fillId) is not var (order, oldPrice))
        {
            return;
        }

        order.AddFill(-qty, oldPrice);
        if (newPrice is { } price)
        {
            order.AddFill(qty, price);
            blotter.KeepFill(fillId, order, price, _stamp.Date);
        }

        var execId = ExecId(side == BuyFill ? BuyAmendment : SellAmendment);
        var message = ReportMessages.About(order, MsgTypes.TradeCancelCorrect, execId, Now);
        message.Put(Tags.ExecTransType, newPrice is null ? ExecTransTypes.Cancel : ExecTransTypes.Correct);
        message.Put(Tags.ExecRefID, fillId);
        message.Put(Tags.LastShares, qty);
        message.Put(Tags.LastPx, oldPrice);
        message.Put(CboeTags.CorrectedPrice, newPrice);
        Send(order, message);
    }
}
