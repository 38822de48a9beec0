namespace Uncross.Fix;

/// <summary>
/// Turns the journal's events into one member's reports. Nothing else tells a member of an order or a fill, so it makes no
/// difference whether an event is a moment old or was stored while the member, or its node, was away.
/// </summary>
internal sealed class Executions(string member, Blotter blotter, OpenRequests open, Reporter reporter) : IEventSink
{
    private readonly Dictionary<Symbol, WireIds> _allIds = [];
    private Symbol _symbol;
    private Stamp _stamp;

    public DateOnly LatestDay => _stamp.Date;

    private WireIds Ids => _allIds.TryGetValue(_symbol, out var ids) ? ids : _allIds[_symbol] = new WireIds(_symbol);

    private Moment Now => Moment.Of(_stamp);

    public void Read(Symbol symbol, JournalRecord record)
    {
        _symbol = symbol;
        EventDecoder.Read(record.Commit.Events.Span, this);
        blotter.Pass(symbol, record);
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
            case Rejected { Order: { } key } rejected when key.Member == member && Answered(key, rejected.Request) is { } request:
                reporter.Reject(request, ExecId('E'), Now, rejected.Reason, rejected.Text);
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
                Amend(busted.Buyer, 'B', busted.TradeId, busted.Qty, null);
                Amend(busted.Seller, 'S', busted.TradeId, busted.Qty, null);
                break;
            case Corrected corrected:
                Amend(corrected.Buyer, 'B', corrected.TradeId, corrected.Qty, corrected.Price);
                Amend(corrected.Seller, 'S', corrected.TradeId, corrected.Qty, corrected.Price);
                break;
        }
    }

    private MemberOrder? Own(OrderKey key) => key.Member == member ? blotter.Find(_symbol, key.Id) : null;

    private Request? Answered(OrderKey key, CommandType type) => open.Take(_symbol, key.Id, type, _stamp.Date);

    /// <summary>The letter tells apart the reports of one event, and these ids from those of fills.</summary>
    private string ExecId(char letter) => Ids.Text(_stamp.Seq) + letter;

    private void Send(MemberOrder order, Message message)
    {
        blotter.Keep(_symbol, order, _stamp.Date);
        reporter.Send(message);
    }

    private void Accept(in Accepted accepted)
    {
        var order = NewOrder(Ids.Text(accepted.Number), accepted.Order, accepted.Terms, EchoOf(accepted.Order, CommandType.Order));
        Send(order, Reporter.Report(order, ExecId('E'), Now, "0"));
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
        if (Answered(replaced.Order, CommandType.Replace) is not { } request)
        {
            open.NoteUsed(replaced.NewId, _stamp.Date);
        }
        else if (request.Message.Find(Tags.Account) is { } account)
        {
            order.Echo[Tags.Account] = account;
        }

        blotter.Rename(_symbol, order, replaced.NewId);
        (order.Terms, order.Leaves) = (replaced.Terms, replaced.Open);
        var report = Reporter.Report(order, ExecId('E'), Now, "5", order.Filled > 0 ? "1" : "5");
        report.Put(Tags.OrigClOrdID, replaced.Order.Id);
        Send(order, report);
    }

    private void Cancel(MemberOrder order, in Cancelled cancelled)
    {
        // A part match was restated with its Matched event, which comes first.
        if ((cancelled.Open > 0 || cancelled.Reason == CancelReason.Unmatched) && order.Leaves > cancelled.Open)
        {
            Restate(order, cancelled.Open, isMarketClose: cancelled.Reason == CancelReason.Unmatched);
        }

        if (cancelled.Open > 0)
        {
            return;
        }

        order.Leaves = 0;
        var report = Reporter.Report(order, ExecId('E'), Now, "4", "4");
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
        (order.Leaves, order.Terms) = (leaves, leaves > 0 ? order.Terms with { Qty = order.Terms.Qty - removed } : order.Terms);
        var report = Reporter.Report(order, ExecId('D'), Now, "D", leaves > 0 ? null : "4");
        report.Put(Tags.ExecRestatementReason, isMarketClose ? "C" : "5");
        report.Put(Tags.LastShares, removed);
        Send(order, report);
    }

    private void Fill(in Trade trade)
    {
        if (trade.Kind != TradeKind.Cross)
        {
            Fill(Own(trade.Buyer.Order), 'B', trade);
            Fill(Own(trade.Seller.Order), 'S', trade);
            return;
        }

        // A cross never rests, so its two sides exist only for these reports.
        var echo = EchoOf(trade.Buyer.Order, CommandType.Cross);
        echo.Remove(Tags.Side);
        foreach (var (side, letter) in new[] { (Side.Buy, 'B'), (Side.Sell, 'S') })
        {
            var terms = new OrderTerms(side, trade.Qty) { Limit = trade.Price };
            Fill(NewOrder(Ids.Text(trade.TradeId) + letter, trade.Buyer.Order, terms, echo), letter, trade);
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
        order.Count(trade.Qty, trade.Price);
        blotter.KeepFill(execId, order, trade.Price, _stamp.Date);
        var report = Reporter.Report(order, execId, Now, order.Leaves > 0 ? "1" : "2");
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

        order.Count(-qty, oldPrice);
        if (newPrice is { } price)
        {
            order.Count(qty, price);
            blotter.KeepFill(fillId, order, price, _stamp.Date);
        }

        var message = Reporter.About(order, "UCC", ExecId(side == 'B' ? 'U' : 'V'), Now);
        message.Put(Tags.ExecTransType, newPrice is null ? 1 : 2);
        message.Put(Tags.ExecRefID, fillId);
        message.Put(Tags.LastShares, qty);
        message.Put(Tags.LastPx, oldPrice);
        message.Put(CboeTags.CorrectedPrice, newPrice);
        Send(order, message);
    }
}
